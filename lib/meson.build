gpiod = dependency('libgpiod', version: '>= 1.6', include_type: 'system')
gpiod_major = gpiod.version().version_compare('>= 2') ? 2 : 1

lib_sources = files(
  'api/backdrop.c',
  'api/calibration.c',
  'api/facts.c',
  'api/handle.c',
  'api/internal.c',
  'api/picture.c',
  'api/power.c',
  'api/settings.c',
  'api/simulator.c',
  'api/touch.c',
  'api/trace.c',
  'base/board-check.c',
  'base/board-keys.c',
  'base/board-value.c',
  'base/board.c',
  'base/dpi-pins.c',
  'base/findings.c',
  'base/ini.c',
  'base/log-relay.c',
  'base/log.c',
  'base/rundir.c',
  'base/start-up-fbtft.c',
  'base/start-up-file.c',
  'base/start-up-text.c',
  'base/start-up.c',
  'base/thread.c',
  'bus/bus8080.c',
  'bus/spi-bus.c',
  'bus/three-wire.c',
  'catalog/a035qn01.c',
  'catalog/catalog.c',
  'catalog/describe.c',
  'catalog/generic.c',
  'catalog/ht320035g.c',
  'catalog/pt035tn01.c',
  'catalog/rfc35aq.c',
  'chip/adc.c',
  'chip/ft5x06.c',
  'chip/gt911.c',
  'chip/rgb-panel.c',
  'chip/touch-chip.c',
  'chip/tsc2007.c',
  'chip/xpt2046.c',
  'display/dbi-chips.c',
  'display/dbi-commands.c',
  'display/dbi-doctor.c',
  'display/dbi-setup.c',
  'display/dbi-start.c',
  'display/dbi.c',
  'display/dcs-picture.c',
  'display/dcs-sync.c',
  'display/dcs.c',
  'display/display.c',
  'display/fast-path.c',
  'display/ssd1963-commands.c',
  'display/ssd1963-doctor.c',
  'display/ssd1963-settings.c',
  'display/ssd1963-setup.c',
  'display/ssd1963-start.c',
  'display/ssd1963.c',
  'display/video.c',
  'display/wires.c',
  'panel/backlight.c',
  'panel/backoff.c',
  'panel/change.c',
  'panel/config.c',
  'panel/doctor.c',
  'panel/fade.c',
  'panel/fields.c',
  'panel/guard.c',
  'panel/journal.c',
  'panel/local.c',
  'panel/parts.c',
  'panel/pass.c',
  'panel/power.c',
  'panel/rails.c',
  'panel/reconcile.c',
  'panel/record.c',
  'panel/register-cache.c',
  'panel/resolve.c',
  'panel/sampler.c',
  'panel/scrub.c',
  'panel/sensor.c',
  'panel/sequence.c',
  'panel/settings.c',
  'panel/sim-wiring.c',
  'panel/steer.c',
  'panel/store.c',
  'panel/timing.c',
  'panel/touch.c',
  'picture/bands.c',
  'picture/beam.c',
  'picture/cover.c',
  'picture/dither.c',
  'picture/frame.c',
  'picture/image.c',
  'picture/layer.c',
  'picture/mask.c',
  'picture/order.c',
  'picture/plan.c',
  'picture/scroll.c',
  'picture/shapes.c',
  'picture/update.c',
  'port/clock.c',
  'port/console.c',
  'port/dimmer.c',
  'port/fbdev.c',
  'port/gpio-map.c',
  'port/host.c',
  'port/i2c-dev.c',
  'port/mapped-write.c',
  'port/mapped.c',
  'port/nodes.c',
  'port/outlet.c',
  'port/overlays.c',
  'port/port.c',
  'port/screen.c',
  'port/soc-bcm.c',
  'port/soc-rp1.c',
  'port/spi-sysfs.c',
  'port/spidev.c',
  'port/trace.c',
  'port/vcd.c',
  'service/client-touch.c',
  'service/client.c',
  'service/greeting.c',
  'service/link.c',
  'service/presence.c',
  'service/presenter.c',
  'service/protocol.c',
  'service/remote-panel.c',
  'touch/calibration-file.c',
  'touch/calibration-fit.c',
  'touch/calibration.c',
  'touch/capacitive.c',
  'touch/evdev-source.c',
  'touch/film.c',
  'touch/filter.c',
  'touch/queue.c',
  'touch/tracker.c',
)
lib_sources += files('port/gpiolib-v@0@.c'.format(gpiod_major))

if get_option('simulator')
  lib_sources += files(
    'sim/control.c',
    'sim/dbi-memory.c',
    'sim/dbi-model.c',
    'sim/gt911-model.c',
    'sim/rgb-model.c',
    'sim/rig.c',
    'sim/sim-i2c.c',
    'sim/sim-lines.c',
    'sim/sim-mapped.c',
    'sim/sim-port.c',
    'sim/sim-spi.c',
    'sim/sim-video.c',
    'sim/ssd1963-memory.c',
    'sim/ssd1963-model.c',
    'sim/ssd1963-scan.c',
    'sim/touch-model.c',
  )
else
  lib_sources += files('sim/no-sim.c')
endif

evdev = dependency('libevdev', required: get_option('evdev'), include_type: 'system')
if evdev.found()
  lib_sources += files('port/evdev-dialect.c', 'port/evdev-packets.c', 'port/evdev.c', 'port/uinput.c')
else
  lib_sources += files('port/no-evdev.c')
endif

drm = dependency('libdrm', version: '>= 2.4.114', required: get_option('drm'), include_type: 'system')
# fbpush compiles these too, to find and read screens as the library finds and draws on them.
screen_sources = files('util/framebuffer.c', 'util/nodes.c', 'util/raster.c', 'util/screens.c')
if drm.found()
  lib_sources += files('port/kms-output.c')
  screen_sources += files('util/card.c')
else
  lib_sources += files('port/no-kms.c')
  screen_sources += files('util/no-card.c')
endif

lib_headers = [public_headers, include_directories('.'), module_texts]
lib_dependencies = [gpiod, pixman, drm, evdev, libm, dependency('threads')]

# The tools link this too, to read numbers, words and text files as the library does.
util_sources = files('util/number.c', 'util/reason.c', 'util/text.c', 'util/word.c')

# panelctl and the tests link this too, to reach what the version script hides.
lib_objects = static_library(
  'panel35-objects',
  lib_sources,
  screen_sources,
  util_sources,
  # The archive below needs machine code, hence no LTO.
  c_args: [strict, '-fno-lto'],
  include_directories: lib_headers,
  dependencies: lib_dependencies,
  pic: true,
)

# An archive has no version script. Joining the objects into one lets the inner names become local,
# so that they cannot clash with a program's own.
joined = custom_target(
  input: lib_objects,
  output: 'joined.o',
  command: [cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@',
            '-Wl,--whole-archive', '@INPUT@', '-Wl,--no-whole-archive'],
)
hidden = custom_target(
  input: joined,
  output: 'panel35.o',
  command: [find_program('objcopy'), '--wildcard', '--keep-global-symbol=panel35_*', '@INPUT@', '@OUTPUT@'],
)
archive = static_library('panel35', hidden, install: true)

# The archive is always installed. default_library=static leaves out the shared library.
if get_option('default_library') == 'static'
  libpanel35 = archive
  libpanel35_needs = lib_dependencies
else
  version_script = meson.current_source_dir() / 'libpanel35.sym'
  libpanel35 = shared_library(
    'panel35',
    link_whole: lib_objects,
    link_args: '-Wl,--version-script=' + version_script,
    link_depends: version_script,
    dependencies: lib_dependencies,
    version: '1.1.0',
    install: true,
  )
  libpanel35_needs = []
endif

libpanel35_dep = declare_dependency(
  link_with: libpanel35,
  include_directories: public_headers,
  dependencies: libpanel35_needs,
)
meson.override_dependency('libpanel35', libpanel35_dep)
