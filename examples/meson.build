examples = []
foreach name : ['hello', 'paint', 'self-test']
  examples += executable(name, name + '.c', c_args: strict, dependencies: libpanel35_dep)
endforeach
