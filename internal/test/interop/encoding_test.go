package interop

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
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

func post(handler gin.HandlerFunc, body string) *httptest.ResponseRecorder {
	gin.SetMode(gin.TestMode)
	response := httptest.NewRecorder()
	c, _ := gin.CreateTestContext(response)
	c.Request = httptest.NewRequest(http.MethodPost, "/", strings.NewReader(body))
	handler(c)
	return response
}

func TestGin(t *testing.T) {
	body := string(testkit.Must(json.Marshal(reversal)))
	assert.JSONEq(t, `"02002/0000418/0000001"`, post(withGin, body).Body.String())
	assert.Equal(t, http.StatusBadRequest, post(withGin, strings.Replace(body, "03-01", "02-30", 1)).Code)

	refused := post(withGin, strings.Replace(body, "1250.90", "-1", 1))
	assert.Equal(t, http.StatusUnprocessableEntity, refused.Code)
	assert.Contains(t, refused.Body.String(), "valorEstornoEmpenho")
}

func TestGinRunsABindingTagOnAnAmount(t *testing.T) {
	for valor, want := range map[string]bool{"0.01": true, "1000": true, "1000.01": false, "999999": false, "0": false} {
		post(func(c *gin.Context) {
			var form struct {
				Valor payload.Amount `binding:"gt=0,lte=1000" json:"valor"`
			}
			assert.Equal(t, want, c.ShouldBindJSON(&form) == nil, valor)
		}, `{"valor":`+valor+`}`)
	}
}
