package suite

import (
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestKeysRoundTripAndOrder(t *testing.T) { forAll(t, subject.testKeys) }

func (f *form[T, K]) testKeys(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := f.drawValid(t).Key(), f.drawValid(t).Key()
		require.Equal(t, a, testkit.Must(f.parseKey(a.String())))

		var byKey map[K]int
		require.NoError(t, json.Unmarshal(testkit.Must(json.Marshal(map[K]int{a: 1})), &byKey))
		require.Equal(t, map[K]int{a: 1}, byKey)

		var scanned K
		require.NoError(t, any(&scanned).(sql.Scanner).Scan(testkit.Must(any(a).(driver.Valuer).Value()).(string)+"  "))
		require.Equal(t, a, scanned)

		require.Equal(t, slices.Compare(strings.Split(a.String(), "/"), strings.Split(b.String(), "/")), a.Compare(b))
		require.Equal(t, a == b, a.Compare(b) == 0)

		// A key is written only if it can be read back.
		odd := f.drawAny(t).Key()
		_, errWrite := odd.MarshalText()
		_, errRead := f.parseKey(odd.String())
		require.Equal(t, errRead == nil, errWrite == nil)
	})
}

func FuzzParseKey(f *testing.F) {
	for _, s := range []string{"54321/0000001/0000001", "2025/12345/7654321//1234567/9876543", "123456/001/1639X/1/12ABC34501DE35", "12345678909/1/001/1"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		for _, subject := range subjects {
			subject.checkKeyString(t, s)
		}
	})
}

func (f *form[T, K]) checkKeyString(t *testing.T, s string) {
	k, err := f.parseKey(s)
	if err != nil {
		require.Zero(t, k)
		require.ErrorAs(t, err, new(*payload.Error))
		return
	}
	require.Equal(t, s, k.String())
	require.Equal(t, s, string(testkit.Must(k.MarshalText())))
}
