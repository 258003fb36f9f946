"""luma.core draws through panel35.luma.device, as through its own dummy."""
from luma.core.device import dummy
from luma.core.error import DeviceDisplayModeError
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport
from PIL import Image, ImageChops

import panel35
from support import logs, raises, run_python, same, use_board


def scene(device):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        draw.ellipse((5, 5, 40, 30), fill="orange")
        draw.text((10, 40), "Hello", fill="white")


def console(device):
    lines = terminal(device, animate=False)
    for number in range(12):
        lines.println(f"line {number}")


def scrolled(device):
    virtual = viewport(device, 400, 400)
    scene(virtual)
    virtual.set_position((7, 9))


def check(program, at=(0, 0), **options):
    device = panel35.luma.device(**options)
    reference = dummy(**{"width": 320, "height": 240} | options)
    program(device)
    program(reference)
    expected = Image.new("RGBA", (320, 240), "black")
    expected.alpha_composite(reference.image.convert("RGBA"), at)
    assert expected.convert("RGB").getbbox()
    difference = ImageChops.difference(device.panel.sim.glass(),
                                       expected.convert("RGB"))
    same(difference.getbbox(), None)
    device.cleanup()


def test_canvas_terminal_and_viewport():
    use_board("rfc35aq-8bit")
    check(scene)
    check(scene, rotate=1, mode="RGBA")
    check(scrolled, rotate=2)
    check(console, (96, 88), width=128, height=64, mode="1")


def test_light_and_power():
    use_board("ht320035g")
    with raises(DeviceDisplayModeError, "does not fit"):
        panel35.luma.device(width=321)
    device = panel35.luma.device(None, gpio_LIGHT=18)
    for contrast, level in (255, 100), (0, 1), (128, 50):
        device.contrast(contrast)
        same(device.panel.backlight, level)
    device.backlight(False)
    same(device.panel.backlight, 0)
    device.backlight(True)
    same(device.panel.backlight, 50)
    device.hide()
    same(device.panel.status.state, panel35.State.OFF)
    device.show()
    same(device.panel.status.state, panel35.State.ON)
    with raises(ValueError, "size"):
        device.display(Image.new("RGB", (1, 1)))


def test_a_light_that_is_wired_on_only_warns():
    use_board("rfc35aq-16bit", without="[backlight]\nline = BL_E\n")
    device = panel35.luma.device()
    with logs("panel35", "WARNING"):
        device.contrast(10)


def test_the_end_turns_it_off_unless_it_persists():
    use_board()
    for persist, state, colour in [(False, panel35.State.OFF, 0),
                                   (True, panel35.State.ON, 255)]:
        run_python(f"""
from luma.core.render import canvas
from panel35.luma import device
screen = device()
screen.persist = {persist}
with canvas(screen) as draw:
    draw.point((0, 0), fill="white")
""")
        with panel35.Panel() as panel:
            same(panel.status.state, state)
            panel.on()
            same(panel.sim.glass_bytes()[0], colour)
