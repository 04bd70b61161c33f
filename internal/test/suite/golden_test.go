package suite

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

// The files under testdata/golden are what released versions wrote, and what
// users have in their archives. Add to them; never change one.
func TestStoredDataKeepsOpening(t *testing.T) { forAll(t, subject.testGolden) }

func (f *form[T, K]) testGolden(t *testing.T) {
	base := filepath.Join("testdata", "golden", f.name())
	stored := testkit.Must(os.ReadFile(base + ".json"))
	p, err := payload.Unmarshal[T](stored, payload.WithLayout(f.layout))
	require.NoError(t, err)
	assert.Equal(t, string(stored), string(testkit.Must(payload.Marshal(p, payload.WithLayout(f.layout))))+"\n")

	// A warning beyond those of the first release would make Strict refuse an archive.
	_, err = payload.Unmarshal[T](stored, payload.WithLayout(f.layout), payload.Strict(), payload.Allow(payload.CodeCheckDigits, payload.CodeUnknownBank))
	require.NoError(t, err)

	keys := strings.Fields(string(testkit.Must(os.ReadFile(base + ".keys"))))
	require.Len(t, keys, len(p.Elementos))
	for i, e := range p.Elementos {
		assert.Equal(t, keys[i], e.Key().String())
		assert.Equal(t, e.Key(), testkit.Must(f.parseKey(keys[i])))
	}
}
