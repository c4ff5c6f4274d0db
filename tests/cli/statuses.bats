#!/usr/bin/env bats
# The guards against a test that loses an exit status: lint's check, and the helpers of strict.bash.
load strict

@test "lint refuses each form that loses an exit status" {
    sample=$BATS_TEST_TMPDIR/sample.bats
    while IFS= read -r line; do
        printf 'load strict\n%s\n' "$line" >"$sample"
        run -1 .make/check-statuses "$sample"
        said "$sample:2: "
    done <<'END'
diff <(a) <(b)
read -r a < <(b)
[ "$("$LCDSIM" run a)" = b ]
[[ $(helper) == b* ]]
[ "$(cat a)" = "$(cat b)" ]
[ -z "$(find .)" ]
[ "$(cat a)" != b ]
! grep a b
a || true
run a
X=1 run --separate-stderr a
[ -e a ] && [ -e b ]
END
    echo 'a | b' >"$sample"
    run -1 .make/check-statuses "$sample"
    said 'load strict'
}

@test "the helpers fail when their command does" {
    right_but_fails() { echo a && return 3; }
    run -3 prints a right_but_fails
    run -1 prints b echo a
    run -1 exits 2 right_but_fails
    run -1 jq -e . <<<''
    output='a b'
    run -1 said a c
}
