package suite

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/go-playground/validator/v10"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

func TestWhateverMarshalWritesPassesTheSchemaAndReadsBack(t *testing.T) {
	forAll(t, subject.testMarshal)
}

func (f *form[T, K]) testMarshal(t *testing.T) {
	var written, refused int
	rapid.Check(t, func(t *rapid.T) {
		p := payload.New(drawTime(t), rapid.SliceOfN(rapid.Custom(f.drawAny), 0, 3).Draw(t, "elements")...)
		opts := f.schemaOnly()
		body, err := payload.Marshal(p, opts...)
		require.Equal(t, payload.Check(p, opts...).Err(), err)
		if err != nil {
			refused++
			require.Nil(t, body)
			return
		}
		written++
		require.NoError(t, f.judge(body))
		require.Equal(t, compact(body), string(body))

		back, err := payload.Unmarshal[T](body, opts...)
		require.NoError(t, err)
		require.Equal(t, p.Timestamp, back.Timestamp)
		require.True(t, slices.EqualFunc(p.Elementos, back.Elementos, func(a, b T) bool { return f.carried(a) == b }))

		// The size is known exactly before anything is written.
		require.NoError(t, payload.Check(p, append(opts, payload.MaxBytes(len(body)))...).Err())
		require.Error(t, payload.Check(p, append(opts, payload.MaxBytes(len(body)-1))...).Err())
	})
	assert.Positive(t, written)
	assert.Positive(t, refused)
}

func TestTagsAgreeWithCheck(t *testing.T) { forAll(t, subject.testTags) }

// testTags holds a validator with nothing registered, and encoding/json on the
// bare struct, to the library's verdict and output in the default layout.
func (f *form[T, K]) testTags(t *testing.T) {
	if !f.isDefault {
		return
	}
	plain := validator.New()
	rapid.Check(t, func(t *rapid.T) {
		e := f.drawAny(t)
		p := payload.New(drawTime(t), e)
		body, err := payload.Marshal(p, f.schemaOnly()...)
		require.Equal(t, err == nil, plain.Struct(e) == nil, "Marshal: %v", err)
		require.Equal(t, err == nil, plain.Struct(p) == nil, "Marshal: %v", err)
		if err != nil {
			return
		}
		var ours struct{ Elementos []json.RawMessage }
		require.NoError(t, json.Unmarshal(body, &ours))
		require.JSONEq(t, string(ours.Elementos[0]), string(testkit.Must(json.Marshal(f.carried(e)))))
		var back T
		require.NoError(t, json.Unmarshal(testkit.Must(json.Marshal(e)), &back))
		require.Equal(t, e, back)
	})
}
