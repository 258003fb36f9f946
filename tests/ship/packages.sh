#!/bin/bash
# tests/ship/packages.sh: builds the Debian packages of the last commit. As root it also installs
# them on this machine, uses them and purges them, unless they are installed already.
# shellcheck source=tests/ship/tap.sh
. "$(dirname "$0")/tap.sh"
PACKAGES=(python3-panel35 panel35-tools libpanel35-dev libpanel35-1)

build_packages() {
	clone
	cd libpanel35
	DEB_BUILD_OPTIONS="parallel=$(nproc) ${DEB_BUILD_OPTIONS-}" dpkg-buildpackage -b --no-sign
}

no_lintian_errors() {
	lintian --fail-on error ./*.changes
}

install_packages() {
	dpkg --install ./*_*.deb
	dpkg --listfiles "${PACKAGES[@]}" | grep -E '^/.*(panel|fbpush|touchcal)' >installed
	getent passwd panel35
	[[ $(stat -c '%G %a' /run/panel35) == 'panel35 2770' ]]
	ls /lib/systemd/system/panel35{,@,-mirror,-login,-kiosk}.service /lib/udev/rules.d/60-panel35.rules \
		/usr/share/panel35/kiosk/{session,sway.conf} \
		/usr/share/bash-completion/completions/{panelctl,fbpush,touchcal} \
		/usr/share/man/man{1/{panelctl,fbpush,touchcal}.1,3/libpanel35.3,5/panel35.conf.5}.gz
}

from_python() {
	[[ -f /usr/lib/python3/dist-packages/panel35/py.typed ]]
	diff <(cd "$SOURCE/bindings/python/panel35" && ls ./*.py) \
		<(cd /usr/lib/python3/dist-packages/panel35 && ls ./*.py)
	draws python3 -c 'import sys, panel35, PIL.Image
panel35.Panel().draw(PIL.Image.open(sys.argv[1]).resize((320, 240)))' "$SOURCE/data/demo.jpg"
}

# The system user stays, as is Debian's custom.
purge_packages() {
	local path
	dpkg --purge "${PACKAGES[@]}"
	for path in $(<installed) /run/panel35 /var/lib/panel35; do
		[[ ! -e $path && ! -L $path ]] || { echo "$path is left" && return 1; }
	done
	none find /etc/systemd -name 'panel35*'
}

check build_packages
check no_lintian_errors
rm -rf "$WORK"/{libpanel35,*-dbgsym_*}
if ((EUID != 0)); then
	echo "ok $((++count)) # SKIP installing needs root"
elif [[ -e /var/lib/panel35 ]] || dpkg --status libpanel35-1 &>/dev/null; then
	echo "ok $((++count)) # SKIP purging would remove this machine's own libpanel35"
else
	export PATH=/usr/sbin:/usr/bin:/sbin:/bin
	check install_packages
	check main_job
	check with_pkg_config
	check with_pkg_config_static
	check from_python
	check purge_packages
fi
plan
