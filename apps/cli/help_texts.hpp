// What --help prints below the options.
#pragma once

namespace lcsdd::internal {

inline constexpr const char* main_footer = R"(Examples:
  lcsdd solve examples/related.fasta
  lcsdd bound examples/related.fasta
  lcsdd diagram examples/related.fasta -o diagram.html
  lcsdd generate --strings 20 --length 600 | lcsdd bound -

'lcsdd COMMAND --help' lists a command's options.
Exit status: 0 a result; 1 verify found a fault; 2 bad usage or input;
3 the environment failed; 128 + the signal after an interrupted run.)";

inline constexpr const char* bound_footer = R"(Examples:
  lcsdd bound genes.fasta
  lcsdd bound a.fasta b.fasta --time-limit 60 --memory-limit 4G --json
  lcsdd bound genes.fasta --method leader
  lcsdd bound genes.fasta --method astar --open-limit 5000 --time-limit none
  printf 'abcdbb\ncbabcd\n' | lcsdd bound -

The first Ctrl-C prints the best bound so far, and the second ends the program at once.)";

inline constexpr const char* solve_footer = R"(Examples:
  lcsdd solve genes.fasta --positions
  lcsdd solve genes.fasta --focus solution --time-limit 60 --fasta common.fasta
  lcsdd solve genes.fasta --method beam --guide gmpsum --width 600 --json
  lcsdd solve genes.fasta --focus proof --time-limit none --all 5
  lcsdd solve genes.fasta --focus proof --time-limit 3600 --checkpoint genes.checkpoint
  lcsdd solve genes.fasta --method bnb --relaxation astar --open-limit 1000
  lcsdd solve proteins.fasta --problem constrained --pattern HKH
  lcsdd solve first.bpseq second.bpseq --problem arc-preserving
  printf 'abcdbb\ncbabcd\n' | lcsdd solve -

The first Ctrl-C prints the best result so far, and the second ends the program at once.)";

inline constexpr const char* batch_footer = R"(Examples:
  lcsdd batch families/ --time-limit 60 -o results.csv
  lcsdd batch *.fasta --command bound --json

'lcsdd batch --command bound --help' lists the methods of bound.
A file that fails gets a row with its error, the others go on, and the exit status is 2.
After Ctrl-C or a kill, the same command with -o does what is missing.)";

inline constexpr const char* diagram_footer = R"(Examples:
  lcsdd diagram genes.fasta -o diagram.html
  lcsdd diagram genes.fasta --method astar --open-limit 50 -o diagram.json
  lcsdd diagram diagram.json --slack 0 --depths :30 -o start.svg
  printf 'abcdbb\ncbabcd\n' | lcsdd diagram - -o small.dot

A FILE that ends in .json is a saved diagram, which is converted. SVG needs Graphviz.
The first Ctrl-C writes the diagram so far, and the second ends the program at once.)";

inline constexpr const char* export_footer = R"(Examples:
  lcsdd export pair.dbn --problem arc-preserving -o pair.clq
  lcsdd export genes.txt --problem repetition-free -o genes.lp

The problem is lcs, palindromic, repetition-free or arc-preserving. A heaviest clique, or an optimum
of the program, is an optimal solution. Comments in the file map each vertex to its matches.)";

inline constexpr const char* verify_footer = R"(Examples:
  lcsdd solve genes.fasta --json > result.json
  lcsdd verify genes.fasta --result result.json
  lcsdd verify genes.fasta --result result.json --witness --time-limit 60
  lcsdd verify genes.fasta --certificate genes.cert

Exit status: 0 no fault found, also if the recheck is undecided; 1 a fault;
2 a file is unreadable or malformed.)";

inline constexpr const char* generate_footer = R"(Examples:
  lcsdd generate --strings 20 --length 600 --alphabet 20 > proteins.fasta
  lcsdd generate --kind related --mutation-rate 0.05 --seed 7 > family.fasta
  lcsdd generate --kind skewed --alphabet 100 --format benchmark > skewed.txt
  lcsdd generate --problem arc-preserving --length 100 --arcs 20 > pair.dbn)";

}  // namespace lcsdd::internal
