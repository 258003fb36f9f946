# Each file is built into the library as text. This is the order of `panelctl list`.
module_names = [
  'rfc35aq',
  'ht320035g',
  'pt035tn01',
  'a035qn01-0.4',
  'a035qn01-0.6',
  'ssd1963-4.3',
  'itead-5',
  'ssd1963-7',
  'er-tftm070-4',
  'waveshare-3.5a',
  'waveshare-3.5b',
  'waveshare-3.5b-v2',
  'waveshare-3.5c',
  'waveshare-3.5f',
  'waveshare-3.5g',
  'mpi3501',
  'mhs35',
  'mhs35-ips',
  'piscreen',
  'ssd1963',
  'rgb',
  'ili9341',
  'st7789',
  'hx8357d',
  'st7796',
  'ili9486',
  'ili9488',
]

module_entries = ''
foreach name : module_names
  text = fs.read(name + '.conf').replace('\\', '\\\\').replace('"', '\\"')
  title = text.split('\ntitle = ')[1].split('\n')[0]
  module_entries += '{ .name = "@0@", .title = "@1@", .text = "@2@" },\n'.format(
    name,
    title,
    text.replace('\n', '\\n'),
  )
endforeach
configure_file(
  input: 'modules.inc.in',
  output: 'modules.inc',
  configuration: {'MODULES': module_entries},
)
module_texts = include_directories('.')
