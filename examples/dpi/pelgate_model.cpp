// Lets SystemVerilog talk to `pelgate model` through DPI. It suits every kind of record, on any POSIX system.
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace {

pid_t child;
FILE *to_model, *from_model;
std::string answer;

[[noreturn]] void fail(const std::string &problem) {
  fprintf(stderr, "FAIL: %s\n", problem.c_str());
  exit(2);
}

}  // namespace

// Starts a shell command, such as "pelgate model cclm-slope".
extern "C" void pelgate_start(const char *command) {
  int down[2], up[2];
  if (pipe(down) != 0 || pipe(up) != 0 || (child = fork()) < 0) fail("the model could not be started");
  if (child == 0) {
    dup2(down[0], STDIN_FILENO);
    dup2(up[1], STDOUT_FILENO);
    for (int end : {down[0], down[1], up[0], up[1]}) close(end);
    execl("/bin/sh", "sh", "-c", command, nullptr);
    _exit(127);
  }
  close(down[0]);
  close(up[1]);
  // A model that has ended should give the message below, and not a signal.
  signal(SIGPIPE, SIG_IGN);
  to_model = fdopen(down[1], "w");
  from_model = fdopen(up[0], "r");
}

// Sends one record, and waits for it to come back completed.
extern "C" void pelgate_ask(const char *record) {
  fprintf(to_model, "%s\n", record);
  fflush(to_model);
  answer.clear();
  for (int letter; (letter = fgetc(from_model)) != '\n'; answer += static_cast<char>(letter))
    if (letter == EOF) fail("the model ended without an answer");
  if (answer.rfind("{\"error\":", 0) == 0) fail("the model refused a record: " + answer);
}

// A number of the last answer, by its field's name. For answers with arrays, use a JSON library.
extern "C" int pelgate_number(const char *name) {
  const std::string key = std::string("\"") + name + "\":";
  const size_t at = answer.find(key);
  if (at == std::string::npos) fail("the model's answer has no " + key);
  return atoi(answer.c_str() + at + key.size());
}

extern "C" void pelgate_stop() {
  fclose(to_model);
  waitpid(child, nullptr, 0);
}
