// Command sagres prints example payloads, checks payload files and formats them.
// docs/command.md is its manual.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/sagres-go/sagres/internal/fault"
)

// The exit statuses. With several files, the highest wins.
const (
	exitValid   = 0
	exitInvalid = 1
	exitTrouble = 2 // usage or I/O
)

const usage = `usage:
  sagres example [-layout L] ENTITY
        print a valid payload
  sagres check [-entity E] [-layout L] [-strict] [-json] [-lang en|pt] FILE...
        report every fault
  sagres fmt [-entity E] [-layout L] [-to L] [-encoding windows-1252|latin1|cp850|utf-8] FILE
        print the payload as Marshal writes it, in layout -to if given
  sagres version
        print the version of the library

A FILE of - is standard input. Without -entity or -layout, the field names tell them.
Exit status: 0 valid, 1 invalid, 2 usage or I/O.

entities and their layouts:
`

func main() {
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// console is the command's standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// usageError is a mistake on the command line.
type usageError struct{ error }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := console{stdin, stdout, stderr}
	status, err := c.dispatch(args)
	if errors.Is(err, flag.ErrHelp) {
		status, err = exitValid, c.print(help())
	}
	if err == nil {
		return status
	}
	c.note("sagres: %v", err)
	if errors.As(err, new(usageError)) {
		_, _ = io.WriteString(stderr, help())
	}
	return exitTrouble
}

func (c console) dispatch(args []string) (int, error) {
	if len(args) == 0 {
		return 0, usageError{errors.New("no command given")}
	}
	switch args[0] {
	case "example":
		return c.example(args[1:])
	case "check":
		return c.check(args[1:])
	case "fmt":
		return c.format(args[1:])
	case "version", "-version", "--version":
		return exitValid, c.print(version())
	case "help", "-h", "-help", "--help":
		return 0, flag.ErrHelp
	default:
		return 0, usageError{fmt.Errorf("unknown command %q", args[0])}
	}
}

// version is the module's, which the go command takes from its tag or commit.
func version() string {
	v := "(unknown)"
	if info, ok := debug.ReadBuildInfo(); ok {
		v = cmp.Or(info.Main.Version, v)
	}
	return line("sagres %s %s", v, runtime.Version())
}

func help() string {
	var b strings.Builder
	b.WriteString(usage)
	for _, e := range entities {
		fmt.Fprintf(&b, "  %-25s %s\n", e.name(), strings.Join(layoutNames(e), ", "))
	}
	return b.String()
}

// print writes a result to standard output.
func (c console) print(s string) error {
	_, err := io.WriteString(c.out, s)
	return err
}

// note writes a line to standard error, where a failure could not be reported.
func (c console) note(format string, args ...any) {
	_, _ = io.WriteString(c.err, line(format, args...))
}

// line formats one line that a file's name cannot break or colour.
func line(format string, args ...any) string {
	return fault.Printable(fmt.Sprintf(format, args...)) + "\n"
}
