examples = []
foreach name : ['hello', 'paint']
  examples += executable(name, name + '.c', c_args: strict, dependencies: libpanel35_dep)
endforeach
