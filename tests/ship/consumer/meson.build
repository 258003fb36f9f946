project('consumer', 'c')

libpanel35 = dependency('libpanel35', default_options: ['tools=false'])
executable('hello', 'hello.c', dependencies: libpanel35)
