package suite

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
)

func prose(page string) string {
	return regexp.MustCompile("(?s)```.*?```").ReplaceAllString(string(testkit.Must(os.ReadFile(page))), "")
}

// assertLeadsSomewhere checks that a file exists and, as GitHub names them, has the anchor.
func assertLeadsSomewhere(t *testing.T, from, file, anchor string) {
	t.Helper()
	if _, err := os.Stat(file); !assert.NoError(t, err, from) || anchor == "" {
		return
	}
	var anchors []string
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(prose(file), -1) {
		words := regexp.MustCompile(`[^\pL\pN _-]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		anchors = append(anchors, "#"+strings.ReplaceAll(words, " ", "-"))
	}
	assert.Contains(t, anchors, anchor, "a link from %s to %s", from, file)
}

func TestLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^)#:]*)(#[^)]*)?\)`)
	for _, page := range pages() {
		for _, m := range link.FindAllStringSubmatch(prose(page), -1) {
			file := page
			if m[1] != "" {
				file = filepath.Join(filepath.Dir(page), m[1])
			}
			assertLeadsSomewhere(t, page, file, m[2])
		}
	}
}

// On pkg.go.dev, only a whole address is a link.
func TestPublicCommentsLinkToTheDocs(t *testing.T) {
	mention := regexp.MustCompile(`(\S*)(docs/[\w-]+\.md)(#[\w-]+)?`)
	links := 0
	require.NoError(t, filepath.WalkDir(root, func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() && d.Name() == "internal" {
			return cmp.Or(err, fs.SkipDir)
		}
		if !strings.HasSuffix(name, ".go") {
			return nil
		}
		for _, m := range mention.FindAllStringSubmatch(string(testkit.Must(os.ReadFile(name))), -1) {
			links++
			assert.Equal(t, "https://github.com/sagres-go/sagres/blob/main/", m[1], name)
			assertLeadsSomewhere(t, name, filepath.Join(root, m[2]), m[3])
		}
		return nil
	}))
	assert.Greater(t, links, 5)
}
