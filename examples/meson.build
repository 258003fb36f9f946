hello = executable('hello', 'hello.c', c_args: strict, dependencies: libpanel35_dep)
