# Writes PAGE from the help texts of TOOL, so that the two cannot drift apart.
function(append_help)
  execute_process(COMMAND ${TOOL} ${ARGN} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  file(APPEND ${PAGE} ".nf\n${help}.fi\n")
endfunction()

file(WRITE ${PAGE} ".TH RESCAF 1 \"\" \"rescaf ${VERSION}\"
.SH NAME
rescaf \\- place and assemble optical molecules, call variants, size repeats, scaffold contigs, and assign fragments to restriction sites
.SH DESCRIPTION
")
append_help()
execute_process(COMMAND ${TOOL} --help OUTPUT_VARIABLE help)
string(TOLOWER "${help}" help)
string(REGEX REPLACE ".*\nsubcommands:|\nexamples:.*" "" help "${help}")
string(REGEX MATCHALL "\n  [a-z]+" subcommands "${help}")
list(TRANSFORM subcommands STRIP)
foreach(subcommand ${subcommands})
  string(TOUPPER ${subcommand} title)
  file(APPEND ${PAGE} ".SH ${title}\n")
  append_help(${subcommand})
endforeach()
file(APPEND ${PAGE} ".SH EXIT STATUS
0 when done, 1 for bad input or a failed read or write, 2 for a bad command line.
.SH SEE ALSO
The manual in share/doc/rescaf.
")
