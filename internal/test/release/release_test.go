package release

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"
)

var library = module.Version{Path: "github.com/sagres-go/sagres", Version: "v0.1.0"}

// user is a new module, with the README's program and a module cache of its own.
type user struct {
	t    *testing.T
	root string // of the library's repository
	dir  string
	env  []string
	want string // what the README says that the program prints
}

func newUser(t *testing.T) *user {
	t.Helper()
	root, err := filepath.Abs(filepath.Join("..", "..", ".."))
	require.NoError(t, err)
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	require.NoError(t, err)
	blocks := regexp.MustCompile("(?s)```go\n(package main.*?)```.*?```json\n(.*?)```").FindSubmatch(readme)
	require.NotNil(t, blocks, "the README has a program, and then its output")

	u := &user{t: t, root: root, dir: t.TempDir(), want: string(blocks[2])}
	// Dependencies come from the developer's cache where it has them. This
	// version of the library is in no checksum database.
	downloaded := filepath.Join(u.run("go", "env", "GOMODCACHE"), "cache", "download")
	u.env = []string{
		"GOPROXY=file://" + filepath.ToSlash(downloaded) + "," + u.run("go", "env", "GOPROXY"), "GOSUMDB=off",
		"GOMODCACHE=" + t.TempDir(), "GOFLAGS=-modcacherw -trimpath -buildvcs=false", "GOWORK=off", "CGO_ENABLED=0",
	}
	require.NoError(t, os.WriteFile(filepath.Join(u.dir, "main.go"), blocks[1], 0o600))
	u.run("go", "mod", "init", "example.com/erp")
	return u
}

func (u *user) run(name string, args ...string) string {
	u.t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(u.t.Context(), name, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = u.dir, append(os.Environ(), u.env...), &stderr
	out, err := cmd.Output()
	require.NoError(u.t, err, "%s\n%s", cmd, &stderr)
	return strings.TrimSpace(string(out))
}

func (u *user) runProgram() {
	u.t.Helper()
	u.run("go", "mod", "tidy")
	stamp := regexp.MustCompile(`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}"`)
	assert.JSONEq(u.t, stamp.ReplaceAllString(u.want, `now"`), stamp.ReplaceAllString(u.run("go", "run", "."), `now"`))
}

func TestFromAGitURL(t *testing.T) {
	u := newUser(t)
	repository := filepath.Join(t.TempDir(), "sagres.git")
	u.env = append(u.env, "GOPRIVATE="+library.Path, "GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://"+filepath.ToSlash(repository)+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+library.Path)
	u.run("git", "init", "--bare", repository)
	git := []string{"-C", u.root, "--git-dir", repository, "--work-tree", ".", "-c", "user.name=test", "-c", "user.email=test@example.com"}
	for _, args := range [][]string{{"add", "--all"}, {"commit", "--message", "Release"}, {"tag", library.Version}} {
		u.run("git", append(git, args...)...)
	}
	u.run("go", "get", library.String())
	u.runProgram()
}

func TestFromAModuleZip(t *testing.T) {
	u := newUser(t)
	var archive bytes.Buffer
	require.NoError(t, zip.CreateFromDir(&archive, library, u.root))
	mod, err := os.ReadFile(filepath.Join(u.root, "go.mod"))
	require.NoError(t, err)

	proxy := t.TempDir()
	versions := filepath.Join(proxy, library.Path, "@v")
	require.NoError(t, os.MkdirAll(versions, 0o700))
	for name, content := range map[string][]byte{
		"list":                    []byte(library.Version),
		library.Version + ".info": []byte(`{"Version": "` + library.Version + `"}`),
		library.Version + ".mod":  mod,
		library.Version + ".zip":  archive.Bytes(),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(versions, name), content, 0o600))
	}
	u.env = append(u.env, "GOPROXY=file://"+filepath.ToSlash(proxy)+","+u.run("go", "env", "GOPROXY"))
	u.run("go", "get", library.String())
	u.runProgram()

	u.env = append(u.env, "GOBIN="+u.dir)
	u.run("go", "install", library.Path+"/internal/cmd/sagres@"+library.Version)
	assert.Contains(t, u.run(filepath.Join(u.dir, "sagres"), "version"), library.Version)
}

// This is the way that the README gives for use before the module is published.
func TestFromACloneForEverySystem(t *testing.T) {
	u := newUser(t)
	u.run("go", "mod", "edit", "-replace", library.Path+"="+u.root)
	u.run("go", "mod", "edit", "-require", "golang.org/x/oauth2@v0.30.0")
	u.run("go", "get", library.Path+"/payload")
	assert.NotContains(t, u.run("go", "list", "-m", "golang.org/x/oauth2"), "v0.30.0", "the README says that it is raised")
	u.runProgram()

	public := []string{".", library.Path + "/contabancaria", library.Path + "/payload/daily", library.Path + "/schemas"}
	linked := u.run("go", append([]string{"list", "-deps"}, public...)...)
	require.Contains(t, linked, library.Path+"/internal/wire")
	assert.NotRegexp(t, `(?m)^testing$|jsonschema|testify|rapid|pgx|gorm|sagres/internal/(gen|cmd|test)`, linked)

	for _, system := range []string{"linux", "windows", "darwin"} {
		u.env = append(u.env, "GOOS="+system)
		u.run("go", append([]string{"build"}, public...)...)
		u.run("go", "build", "-o", system)
	}
}
