// The tarball's `bin/rescaf`. It is linked statically, and starts the program with the tarball's
// own loader and libraries, so that it needs nothing from the system but the kernel.

#include <sys/auxv.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <string>
#include <vector>

int main(int argc, char** argv) {
  constexpr int cannot_run = 127;  // as a shell has it
  // Unlike /proc/self/exe, this path is there even in an empty root.
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel passes it as a number
  const auto* const called = reinterpret_cast<const char*>(getauxval(AT_EXECFN));
  std::error_code ignored;
  const std::filesystem::path folder =
      std::filesystem::canonical(called, ignored).parent_path().parent_path() / "libexec/rescaf";
  // The loader has the program's name, because that is what `ps` and `top` show.
  const std::string loader = folder / "rescaf";
  const std::string program = folder / "program";

  setenv("GCONV_PATH", (folder / "gconv").c_str(), 1);
  // htslib's plugins fetch remote files, and the system's would not fit these libraries.
  setenv("HTS_PATH", (folder / "no-plugins").c_str(), 1);

  // The loader expands $ORIGIN to the program's folder. A plain path could not hold a colon.
  std::vector<const char*> words{loader.c_str(), "--inhibit-cache", "--library-path",
                                 "$ORIGIN",      "--argv0",         called,
                                 program.c_str()};
  words.insert(words.end(), argv + (argc > 0 ? 1 : 0), argv + argc);
  words.push_back(nullptr);
  if (folder.is_absolute()) {
    execv(loader.c_str(), const_cast<char* const*>(words.data()));
  }
  std::fprintf(stderr,
               "rescaf: cannot start %s: %s. Keep the tarball's folders together, and link to "
               "bin/rescaf instead of copying it\n",
               loader.c_str(), std::strerror(errno));
  return cannot_run;
}
