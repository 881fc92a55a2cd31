# Completion of unistep for fish. Commands, options, demos, calculi and styles come from the program.

# The program as it was typed, which need not be on the path.
function __unistep
    set -l program (commandline -opc)[1]
    set program (string replace -r '^~/' $HOME/ -- $program)
    $program $argv
end

function __unistep_commands
    __unistep --help | awk '/^$/ {on = 0} on {print $1 "\t" substr($0, 22)} /^Commands:/ {on = 1}'
end

function __unistep_options
    set -l words (commandline -opc) step
    contains -- $words[2] (__unistep_commands | cut -f1); or set words[2] step
    __unistep $words[2] --help | string replace -rf '^ .{0,4} (--[a-z-]+) [A-Z]* *' '$1\t'
end

function __unistep_calculi
    __unistep rules | string replace -r ' +' '\t'
end

function __unistep_lessons
    __unistep learn --list | string replace -rf '^(\S+) +' '$1\t'
end

function __unistep_styles
    __unistep styles | string replace -rf '^(\S+) +' '$1\t'
end

complete -c unistep -n __fish_use_subcommand -a '(__unistep_commands)'
complete -c unistep -n 'string match -q -- "-*" (commandline -ct)' -a '(__unistep_options)'
complete -c unistep -n '__fish_seen_subcommand_from rules' -f -a '(__unistep_calculi)'
complete -c unistep -n '__fish_seen_subcommand_from subst' -f -a 'apply compose compare'
complete -c unistep -l demo -x -a "(__unistep demos | string replace -r ' +[^ ]+ +' '\t')"
complete -c unistep -s c -l calculus -x -a '(__unistep_calculi)'
complete -c unistep -n '__fish_seen_subcommand_from styles' -a '(__unistep_styles)'
complete -c unistep -n '__fish_seen_subcommand_from learn' -a '(__unistep_lessons)'
complete -c unistep -l style -r -a '(__unistep_styles)'
complete -c unistep -l view -x -a 'dag deps tree proof derivation sld'
complete -c unistep -l detail -x -a 'chain steps full'
complete -c unistep -l format -x -a 'dot svg png pdf txt md tex beamer html'
complete -c unistep -l search -x -a 'depth fair'
complete -c unistep -l strategy -x -a 'first last eager-fail'
complete -c unistep -l vars -x -a 'prolog textbook'
complete -c unistep -l outcome -x -a 'solvable unsolvable'
