#!/bin/bash
# The harness itself: a test cannot hang, leave a process behind, or meet this machine's own panel.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

# Makes the script "suite" of the tests on standard input.
write_suite() {
	printf '#!/bin/bash\n. %q\n%s\nrun_tests\n' "$TESTS/harness.sh" "$(cat)" >suite
	chmod +x suite
	export BUILD ONLY='' NOTES=$PWD
}

# An orphan may stay a zombie, where the first process reaps none.
is_dead() {
	! grep -qs '^State:.[^Z]' "/proc/$(<"$1")/status"
}

test_a_test_that_hangs_fails_by_name_and_the_next_one_runs() {
	write_suite <<-'END'
		test_1_hangs() {
			setsid sleep 1000 &
			echo $! >"$NOTES/escaped"
			mkfifo never
			read -r <never
		}
		test_2_follows() { true; }
	END
	refuses 1 '^not ok 1 - 1_hangs$' env TEST_LIMIT=2 bash -o pipefail -c './suite | tee report'
	has "$(<report)" '^# not finished after 2 s$'
	has "$(<report)" '^# still running: sleep 1000'
	has "$(<report)" 'ok 2 - 2_follows$'
	eventually is_dead escaped
}

test_a_process_that_will_not_stop_fails_its_test() {
	write_suite <<-'END'
		test_deaf() {
			trap '' TERM
			sleep 1000 &
			stop $! || true
		}
	END
	refuses 1 '^# process [0-9]+ did not end' env PATIENCE=1 ./suite
}

test_no_process_outlives_its_test() {
	write_suite <<-'END'
		test_leaves_an_orphan() { (sleep 1000 & echo $! >"$NOTES/orphan"); }
	END
	has "$(./suite)" '^ok 1'
	eventually is_dead orphan
}

# The machine of this test is a mount namespace with a /var/lib and a /run of its own.
test_the_machines_own_panel_is_out_of_reach() {
	[[ $TESTS:$BUILD:$PWD != *@(/var/lib|/run)/* ]] || skip 'the tests are in a folder that it would cover'
	unshare --map-root-user --mount mount --no-mtab -t tmpfs trial /run || skip 'no mount namespaces'
	write_suite <<-'END'
		test_looks_and_writes() {
			same "$(find /var/lib/panel35 /run/panel35 -mindepth 1)" ''
			same "${PANEL35_CONFIG-}${NOTIFY_SOCKET-}" ''
			touch /var/lib/panel35/new.cal ~/new
		}
	END
	cat >machine <<-'END'
		mount --no-mtab -t tmpfs machine /var/lib
		mount --no-mtab -t tmpfs machine /run
		mkdir -p /var/lib/panel35 /run/panel35/default home
		touch /var/lib/panel35/default.cal
		HOME=$PWD/home PANEL35_CONFIG=mine.conf NOTIFY_SOCKET=mine ./suite >&2
		find /var/lib/panel35 home -type f
	END
	unshare --map-root-user --mount bash -e machine >files
	same "$(<files)" /var/lib/panel35/default.cal
}

run_tests
