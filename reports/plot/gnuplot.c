#include "reports/plot/gnuplot.h"

#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/spool.h"
#include "support/strings.h"

extern char **environ;

enum { SCRIPT, PICTURE, COMPLAINTS, STREAMS };

void gnuplot_quote(Text *out, const char *string) {
    Text line = text_new(out->arena);
    text_one_line(&line, string);
    text_put(out, "\"");
    /* Octal escapes are undone only after gnuplot has looked for quotes, backquotes and macros. */
    for (const char *at = text_string(&line); *at; at++) {
        if (strchr("\"'`\\@#;$", *at))
            text_add(out, "\\0%03o", (unsigned)*at);
        else
            text_bytes(out, at, 1);
    }
    text_put(out, "\"");
}

static Text read_back(Arena *arena, int descriptor) {
    Text text = text_new(arena);
    char buffer[16384];
    for (ssize_t count = 1; count > 0;) {
        count = pread(descriptor, buffer, sizeof buffer, (off_t)text.length);
        text_bytes(&text, buffer, count > 0 ? (size_t)count : 0);
    }
    return text;
}

/* Files in place of pipes: nothing can block, and no SIGPIPE can reach the calling program. */
static int spawn_and_wait(const int files[STREAMS], int *status) {
    char program[] = "gnuplot";
    char no_start_up_files[] = "-d";
    char *arguments[] = {program, no_start_up_files, NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int stream = 0; stream < STREAMS && !error; stream++)
        error = posix_spawn_file_actions_adddup2(&actions, files[stream], stream);
    pid_t child = 0;
    if (!error)
        error = posix_spawnp(&child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    /* Where the program ignores SIGCHLD there is no status, and the output alone must tell. */
    while (!error && waitpid(child, status, 0) < 0 && errno == EINTR)
        continue;
    return error;
}

GnuplotOutcome gnuplot_run(Text *out, Errors *errors, const char *script) {
    Arena *arena = arena_child(out->arena);
    int files[STREAMS] = {-1, -1, -1};
    int error = 0;
    for (int stream = 0; stream < STREAMS && !error; stream++) {
        files[stream] = temporary_file(arena);
        error = files[stream] < 0 ? errno : 0;
    }
    error = error ? error : write_all(files[SCRIPT], script, strlen(script));
    if (error || lseek(files[SCRIPT], 0, SEEK_SET) != 0) {
        error_add(errors, ERROR_ENVIRONMENT,
                  "cannot write a temporary file for gnuplot: %s. Check TMPDIR",
                  errno_text(arena, error));
        return GNUPLOT_FAILED;
    }
    int status = 0;
    error = spawn_and_wait(files, &status);
    if (error) {
        error_add(errors, ERROR_ENVIRONMENT,
                  "cannot run gnuplot: %s. Plots need it; on Debian, install gnuplot-nox",
                  errno_text(arena, error));
        return error == ENOENT ? GNUPLOT_MISSING : GNUPLOT_FAILED;
    }
    Text picture = read_back(arena, files[PICTURE]);
    Text complaints = read_back(arena, files[COMPLAINTS]);
    /* gnuplot does not check its writes, so a full disk shows only in the room that is left. */
    error = write_all(files[PICTURE], "", 1);
    bool drew = status == 0 && picture.length > 0 && !error;
    if (drew)
        text_bytes(out, picture.bytes, picture.length);
    else
        error_add(errors, ERROR_ENVIRONMENT, "gnuplot failed: %.300s",
                  error               ? errno_text(arena, error)
                  : complaints.length ? trimmed(arena, complaints.bytes)
                                      : "it drew nothing");
    arena_reset(arena);
    return drew ? GNUPLOT_DREW : GNUPLOT_FAILED;
}
