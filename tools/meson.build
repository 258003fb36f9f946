png = dependency('libpng', version: '>= 1.6.31', required: get_option('png'), include_type: 'system')
jpeg = dependency('libjpeg', version: '>= 2.0', required: get_option('jpeg'), include_type: 'system')
exif = dependency('libexif', required: get_option('exif'), include_type: 'system')
webp = dependency('libwebpdemux', required: get_option('webp'), include_type: 'system')
webp_decoder = dependency('libwebp', required: get_option('webp'), include_type: 'system')
lcms = dependency('lcms2', required: get_option('icc'), include_type: 'system')

gif = cc.find_library('gif', has_headers: 'gif_lib.h', required: get_option('gif'))
font_option = get_option('text').disabled() ? get_option('term') : get_option('text')
fcft = dependency('fcft', version: '>= 3.1', required: font_option, include_type: 'system')
fontconfig = dependency('fontconfig', required: font_option, include_type: 'system')
utf8proc = dependency('libutf8proc', version: '>= 2.5', required: font_option, include_type: 'system')
has_fonts = fcft.found() and fontconfig.found() and utf8proc.found()
text_option = get_option('text').require(has_fonts, error_message: 'it needs fcft, fontconfig and utf8proc')
term_option = get_option('term').require(has_fonts, error_message: 'it needs fcft, fontconfig and utf8proc')
fribidi = dependency('fribidi', version: '>= 1.0', required: text_option, include_type: 'system')
vterm = dependency('vterm', version: '>= 0.1.4', required: term_option, include_type: 'system')
keyboard_option = get_option('keyboard').require(evdev.found(), error_message: 'it needs -Devdev=enabled')
xkb = dependency('xkbcommon', required: keyboard_option, include_type: 'system')
wayland = dependency('wayland-client', version: '>= 1.20', required: get_option('wayland'), include_type: 'system')
wayland_scanner = find_program('wayland-scanner', native: true, required: get_option('wayland'))
threads = dependency('threads')

features = {
  'PNG': png.found(),
  'JPEG': jpeg.found(),
  'EXIF': exif.found(),
  'WEBP': webp.found() and webp_decoder.found(),
  'ICC': lcms.found(),
  'GIF': gif.found(),
  'BMP': get_option('bmp').allowed(),
  'PNM': get_option('pnm').allowed(),
  'TEXT': fribidi.found(),
  'TERM': vterm.found(),
  'KEYBOARD': xkb.found(),
  'WAYLAND': wayland.found() and wayland_scanner.found(),
}
tool_args = [strict]
foreach name, enabled : features
  tool_args += '-DHAVE_@0@=@1@'.format(name, enabled.to_int())
endforeach
summary(features, section: 'Tools', bool_yn: true)

common_sources = files(
  'common/canvas.c',
  'common/cells.c',
  'common/cli.c',
  'common/message.c',
  'common/report.c',
  'common/session.c',
  'common/values.c',
)

server_sources = files(
  'panelctl/server/check.c',
  'panelctl/server/door.c',
  'panelctl/server/folder.c',
  'panelctl/server/held-panel.c',
  'panelctl/server/hub.c',
  'panelctl/server/idle.c',
  'panelctl/server/listener.c',
  'panelctl/server/requests.c',
  'panelctl/server/server.c',
  'panelctl/server/sessions.c',
  'panelctl/server/splash.c',
  'panelctl/server/turn.c',
)

panelctl_sources = files(
  'panelctl/bench.c',
  'panelctl/catalog.c',
  'panelctl/doctor.c',
  'panelctl/find-frame.c',
  'panelctl/info.c',
  'panelctl/main.c',
  'panelctl/power.c',
  'panelctl/probe.c',
  'panelctl/reg.c',
  'panelctl/screenshot.c',
  'panelctl/settings.c',
  'panelctl/sim-tap.c',
  'panelctl/sim.c',
  'panelctl/status.c',
  'panelctl/timing-dts.c',
  'panelctl/timing-overlay.c',
  'panelctl/timing.c',
  'panelctl/touch.c',
  'panelctl/vcom.c',
)
if get_option('server')
  panelctl_sources += server_sources + files('panelctl/serve.c')
else
  panelctl_sources += files('panelctl/no-server.c')
endif

touchcal_sources = files(
  'touchcal/axes.c',
  'touchcal/export.c',
  'touchcal/foreign.c',
  'touchcal/import.c',
  'touchcal/main.c',
  'touchcal/numbers.c',
  'touchcal/pointercal.c',
  'touchcal/points.c',
  'touchcal/stored.c',
  'touchcal/tap.c',
  'touchcal/targets.c',
  'touchcal/x11-convert.c',
  'touchcal/x11.c',
)

capture_sources = files(
  'fbpush/capture/capture.c',
  'fbpush/capture/copy.c',
  'fbpush/capture/fbdev.c',
  'fbpush/capture/fourcc.c',
  'fbpush/capture/surface.c',
)
if drm.found()
  capture_sources += files('fbpush/capture/kms.c', 'fbpush/capture/kms-layout.c')
else
  capture_sources += files('fbpush/capture/no-kms.c')
endif
if features['WAYLAND']
  screencopy = {}
  foreach kind, output : {
    'private-code': 'screencopy.c',
    'client-header': 'screencopy-client.h',
    'server-header': 'screencopy-server.h',
  }
    screencopy += {
      kind: custom_target(
        input: 'fbpush/capture/screencopy.xml',
        output: output,
        command: [wayland_scanner, kind, '@INPUT@', '@OUTPUT@'],
      ),
    }
  endforeach
  capture_sources += [screencopy['private-code'], screencopy['client-header']]
  capture_sources += files('fbpush/capture/compositor.c', 'fbpush/capture/shared-buffer.c', 'fbpush/capture/wayland.c')
else
  capture_sources += files('fbpush/capture/no-wayland.c')
endif

image_dependencies = [png, jpeg, exif, webp, webp_decoder, lcms, gif]
image_sources = files(
  'fbpush/image/animation.c',
  'fbpush/image/decode.c',
  'fbpush/image/foreign.c',
  'fbpush/image/format.c',
  'fbpush/image/image.c',
  'fbpush/image/layout.c',
  'fbpush/image/reducer.c',
  'fbpush/image/source.c',
  'fbpush/image/splitter.c',
  features['ICC'] ? 'fbpush/image/profile.c' : 'fbpush/image/no-profile.c',
)
foreach feature, sources : {
  'PNG': ['fbpush/image/png.c', 'fbpush/image/png-colour.c'],
  'JPEG': 'fbpush/image/jpeg.c',
  'WEBP': 'fbpush/image/webp.c',
  'GIF': 'fbpush/image/gif.c',
  'BMP': 'fbpush/image/bmp.c',
  'PNM': 'fbpush/image/pnm.c',
}
  if features[feature]
    image_sources += files(sources)
  endif
endforeach

fbpush_sources = files(
  'fbpush/colour.c',
  'fbpush/feed.c',
  'fbpush/fill.c',
  'fbpush/fit.c',
  'fbpush/graph/graph.c',
  'fbpush/input.c',
  'fbpush/job.c',
  'fbpush/main.c',
  'fbpush/mirror.c',
  'fbpush/newest.c',
  'fbpush/pace.c',
  'fbpush/pattern.c',
  'fbpush/raw.c',
  'fbpush/show.c',
)
graph_sources = files('fbpush/graph/line.c', 'fbpush/graph/plot.c', 'fbpush/graph/series.c')

font_dependencies = [fcft, fontconfig, utf8proc, fribidi]
font_sources = files('fbpush/font-set.c', 'fbpush/font.c', 'fbpush/utf8.c')
prose_sources = files(
  'fbpush/text/lines.c',
  'fbpush/text/pen.c',
  'fbpush/text/prose.c',
  'fbpush/text/reader.c',
  'fbpush/text/transcript.c',
)
if features['TEXT'] or features['TERM']
  fbpush_sources += font_sources
endif
if features['TEXT']
  fbpush_sources += prose_sources + files('fbpush/text/page.c', 'fbpush/text/text.c')
endif
if features['TERM']
  fbpush_sources += files(
    'fbpush/term/child.c',
    'fbpush/term/screen.c',
    'fbpush/term/sieve.c',
    'fbpush/term/term.c',
  )
  if features['KEYBOARD']
    fbpush_sources += files('fbpush/term/keyboards.c', 'fbpush/term/layout.c')
  else
    fbpush_sources += files('fbpush/term/no-keyboards.c')
  endif
endif

# `panelctl new` prints the board files of data/boards.
board_models = [
  'rfc35aq',
  'ht320035g',
  'pt035tn01',
  'a035qn01-0.4',
  'a035qn01-0.6',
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
]
templates = ''
foreach model : board_models
  text = fs.read(meson.project_source_root() / 'data/boards' / model + '.conf')
  text = text.replace('"', '\\"').replace('\n', '\\n')
  templates += '{ .model = "@0@", .text = "@1@" },\n'.format(model, text)
endforeach
configure_file(
  input: 'panelctl/board-templates.inc.in',
  output: 'board-templates.inc',
  configuration: {'TEMPLATES': templates},
)

# lib/ is not on this path. All that the tools see of it is util/, which is a link.
tool_headers = include_directories('.')
tool_settings = {'c_args': tool_args, 'include_directories': [tool_headers, public_headers]}
common = static_library('common', common_sources, kwargs: tool_settings)
util = static_library('util', util_sources, kwargs: tool_settings)
capture = static_library(
  'capture',
  capture_sources,
  screen_sources,
  kwargs: tool_settings,
  dependencies: [drm, pixman, wayland],
)

# panelctl links the library's internals. The others have only what is installed.
panelctl = executable(
  'panelctl',
  panelctl_sources,
  c_args: tool_args,
  include_directories: [lib_headers, tool_headers],
  link_with: [common, lib_objects],
  dependencies: [lib_dependencies, png, threads],
  install: true,
)
touchcal = executable(
  'touchcal',
  touchcal_sources,
  kwargs: tool_settings,
  link_with: [common, util],
  dependencies: [libpanel35_dep, libm],
  install: true,
)
fbpush = executable(
  'fbpush',
  fbpush_sources,
  graph_sources,
  image_sources,
  kwargs: tool_settings,
  link_with: [capture, common, util],
  dependencies: [libpanel35_dep, libm, image_dependencies, font_dependencies, vterm, xkb,
                 evdev, pixman, threads],
  install: true,
)

tool_programs = [panelctl, touchcal, fbpush]
tool_named = {'panelctl': panelctl, 'touchcal': touchcal, 'fbpush': fbpush}
