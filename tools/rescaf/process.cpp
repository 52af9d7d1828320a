#include "process.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <exception>
#include <iostream>
#include <new>

#include "rescaf/files.hpp"

namespace rescaf::cli {
namespace {

std::string_view running_subcommand;

// Dying of the signal itself keeps `| head` quiet and tells a calling script what happened.
extern "C" void clean_up_and_die(int signal) {
  remove_unfinished_outputs();
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
  // Process 1 of a container is immune to default actions.
  if (getpid() == 1) {
    _exit(128 + signal);
  }
}

// An exception ends up here if it is thrown while a library starts a thread, for lack of memory.
[[noreturn]] void clean_up_and_exit() {
  remove_unfinished_outputs();
  std::cerr << "rescaf: error: ";
  try {
    if (const auto error = std::current_exception()) {
      std::rethrow_exception(error);
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << "; ";
  }
  std::cerr << "probably " << out_of_memory() << '\n';
  std::_Exit(1);
}

}  // namespace

std::string_view out_of_memory() {
  if (running_subcommand == "assign") {
    return "out of memory; allow more, sort the fragments by contig, or use fewer --threads";
  }
  if (running_subcommand == "assemble") {
    return "out of memory; all molecules are held at once, so allow more, or give fewer molecules";
  }
  return "out of memory; allow more, or use fewer --threads";
}

void prepare_process(std::string_view subcommand) {
  running_subcommand = subcommand;
  // Were a standard stream closed, the next file opened would take its number and its output.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) {
      open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
  }
  for (const int signal :
       {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGUSR1, SIGUSR2, SIGABRT}) {
    // nohup must keep working, but an ignored SIGPIPE would make `| head` an error.
    if (std::signal(signal, clean_up_and_die) == SIG_IGN && signal == SIGHUP) {
      static_cast<void>(std::signal(signal, SIG_IGN));
    }
  }
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a write then fails, with a message
#ifdef __GLIBC__
  // Each contig's arrays would otherwise go back to the system, and fault in again for the next.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
  std::set_terminate(clean_up_and_exit);
}

}  // namespace rescaf::cli
