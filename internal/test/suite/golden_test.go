package suite

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

var writeGolden = flag.Bool("write-golden", false, "write the golden files that are missing, from the schemas' examples")

// The files under testdata/golden are what released versions wrote, and what users have in their
// archives. Add to them; never change one. LAYOUT/ENTITY.json is a payload as Marshal writes it,
// and a line break. LAYOUT/ENTITY.keys has the key string of each of its elements, one on a line.
func TestStoredDataKeepsOpening(t *testing.T) { forAll(t, subject.testGolden) }

// golden returns a golden file. With the flag, it first writes the file if that is missing.
func golden(t *testing.T, name string, content func() string) []byte {
	t.Helper()
	name = filepath.Join("testdata", "golden", name)
	stored, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) && *writeGolden {
		stored = []byte(content())
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o755))
		err = os.WriteFile(name, stored, 0o644)
	}
	require.NoError(t, err, "for a new layout or entity, run: go test ./internal/test/suite -run StoredData -write-golden")
	return stored
}

func (f *form[T, K]) testGolden(t *testing.T) {
	stored := golden(t, f.name()+".json", func() string {
		example, err := payload.Unmarshal[T](f.example(), payload.WithLayout(f.layout))
		require.NoError(t, err)
		return string(testkit.Must(payload.Marshal(example, payload.WithLayout(f.layout)))) + "\n"
	})
	p, err := payload.Unmarshal[T](stored, payload.WithLayout(f.layout))
	require.NoError(t, err)
	assert.Equal(t, string(stored), string(testkit.Must(payload.Marshal(p, payload.WithLayout(f.layout))))+"\n")

	// A warning beyond those of the first release would make Strict refuse an archive.
	_, err = payload.Unmarshal[T](stored, payload.WithLayout(f.layout), payload.Strict(), payload.Allow(payload.CodeCheckDigits, payload.CodeUnknownBank))
	require.NoError(t, err)

	keys := strings.Fields(string(golden(t, f.name()+".keys", func() (lines string) {
		for _, e := range p.Elementos {
			lines += e.Key().String() + "\n"
		}
		return lines
	})))
	require.Len(t, keys, len(p.Elementos))
	for i, e := range p.Elementos {
		assert.Equal(t, keys[i], e.Key().String())
		assert.Equal(t, e.Key(), testkit.Must(f.parseKey(keys[i])))
	}
}
