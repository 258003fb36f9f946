// SPDX-License-Identifier: MIT
#include "service/dispatch.h"

int dispatch(struct panel *panel, const struct call *call)
{
	const struct panel_ops *ops = panel->ops;

	switch (call->operation) {
	case OP_DRAW:
		return ops->draw(panel, call->image);
	case OP_SCREENSHOT:
		return ops->screenshot(panel, (enum panel35_format)call->value, call->out,
				       call->stride, call->flags);
	case OP_POWER:
		return ops->power(panel, (enum power_request)call->value);
	case OP_SET_BACKLIGHT:
		return ops->set_backlight(panel, call->value);
	case OP_GET_BACKLIGHT:
		return ops->get_backlight(panel);
	case OP_GET:
		return ops->get(panel, call->in, call->out);
	case OP_APPLY:
		return ops->apply(panel, call->in, call->flags);
	case OP_READ_REGISTER:
		return ops->read_register(panel, (uint8_t)call->value, call->out, call->out_size,
					  call->flags);
	case OP_WRITE_REGISTER:
		return ops->write_register(panel, (uint8_t)call->value, call->in, call->in_size,
					   call->flags);
	case OP_STATUS:
		return ops->status(panel, call->out);
	case OP_DOCTOR:
		return ops->doctor(panel, call->out);
	case OP_TOGGLE:
		return ops->toggle(panel, call->in, call->value);
	default:
		return 0;
	}
}
