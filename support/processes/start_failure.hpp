// Why a program would not start. The system's own error seldom says: "No such file" may be the
// program, its interpreter, its loader, or a carriage return.
#pragma once

#include <string>

namespace gossip {

// Throws the InputError for a command whose first word is `program`, from the errno of its start.
[[noreturn]] void fail_to_start(const std::string& program, int error);

// Throws the same InputError, without a start, for whatever shows in the file alone.
void require_startable(const std::string& program);

// Throws InputError if `program` is a script that asks env for an interpreter that is not there.
void require_interpreter(const std::string& program);

}  // namespace gossip
