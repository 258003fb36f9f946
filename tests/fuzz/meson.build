# `run` configures a build for libFuzzer. Any other build only checks that the targets compile.
tools = '../../tools/'
pictures = [image_sources, common_sources]
foreach name : ['colour', 'fit', 'input', 'job', 'newest', 'pace', 'show']
  pictures += tools + 'fbpush' / name + '.c'
endforeach
importers = [tools + 'touchcal/foreign.c', tools + 'touchcal/numbers.c', tools + 'touchcal/pointercal.c',
             tools + 'touchcal/x11.c']
settings = {'include_directories': [lib_headers, tool_headers],
            'dependencies': [lib_dependencies, threads, vterm, image_dependencies, font_dependencies]}

shared_parts = static_library('fuzz-shared', 'say.c', 'text.c', kwargs: settings)

# Each has its own file, the tool's files that it tests, and options.
fuzz_targets = {
  'board': ['board.c', [], []],
  'start-up': ['start-up.c', [], []],
  'calibration': ['calibration.c', [], []],
  'points': ['points.c', [tools + 'touchcal/points.c', tools + 'common/cells.c'], []],
  'import': ['import.c', [importers, common_sources], []],
  'image': ['image.c', pictures, tool_args],
  'raw': ['raw.c', tools + 'fbpush/image/layout.c', []],
  'touch': ['touch.c', [], []],
  'protocol': ['protocol.c', server_sources, []],
}
painting = [tools + 'fbpush/colour.c', common_sources]
fuzz_targets += {'graph': ['graph.c', [graph_sources, tools + 'fbpush/fit.c', tools + 'fbpush/show.c', painting], []]}
if features['TEXT']
  fuzz_targets += {'prose': ['prose.c', [font_sources, prose_sources, painting], []]}
endif
if features['TERM']
  fuzz_targets += {'term': ['term.c', [tools + 'fbpush/term/sieve.c', tools + 'fbpush/utf8.c'], []]}
endif
foreach name, target : fuzz_targets
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable('fuzz-' + name, target[0], target[1], c_args: target[2], kwargs: settings,
               link_with: [shared_parts, lib_objects],
               link_args: ['-fsanitize=fuzzer', '-Wl,--wrap=cli_say,--wrap=animation_play'])
  else
    static_library('fuzz-' + name, target[0], c_args: target[2], kwargs: settings)
  endif
endforeach
