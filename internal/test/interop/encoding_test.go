package interop

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vmihailenco/msgpack/v5"
	"go.yaml.in/yaml/v3"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

type scalars struct {
	Valor payload.Amount    `yaml:"valor,omitempty"`
	Data  payload.Date      `yaml:"data,omitempty"`
	At    payload.Timestamp `yaml:"at,omitempty"`
}

var (
	stamp  = testkit.Must(payload.ParseTimestamp("2026-03-01T22:30:45.123456"))
	filled = scalars{testkit.Must(payload.ParseAmount("12345678901234567890.10")), reversal.DataEstornoEmpenho, stamp}
)

func TestGoCmp(t *testing.T) {
	assert.Empty(t, cmp.Diff(filled, filled))
	for _, other := range []scalars{{Data: filled.Data, At: stamp}, {Valor: filled.Valor, At: stamp}, {Valor: filled.Valor, Data: filled.Data}} {
		assert.NotEmpty(t, cmp.Diff(filled, other))
	}
}

func TestYAMLOmitsOnlyZeros(t *testing.T) {
	var got scalars
	require.NoError(t, yaml.Unmarshal(testkit.Must(yaml.Marshal(filled)), &got))
	assert.Equal(t, filled, got)
	assert.Equal(t, "{}\n", string(testkit.Must(yaml.Marshal(scalars{}))))
}

// A MarshalBinary method would change these bytes, which users may have stored.
func TestMessagePackHoldsTheText(t *testing.T) {
	packed := testkit.Must(msgpack.Marshal(filled))
	var (
		got  scalars
		text map[string]string
	)
	require.NoError(t, msgpack.Unmarshal(packed, &got))
	require.NoError(t, msgpack.Unmarshal(packed, &text))
	assert.Equal(t, filled, got)
	assert.Equal(t, map[string]string{"Valor": "12345678901234567890.10", "Data": "2026-03-01", "At": stamp.String()}, text)
}
