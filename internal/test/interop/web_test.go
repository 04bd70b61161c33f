package interop

import (
	"context"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/humatest"
	"github.com/gin-gonic/gin"
	"github.com/go-playground/validator/v10"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
)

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
	assert.JSONEq(t, `"02002/0000418/0000001"`, post(withGin, strings.Replace(body, "0000418", " 418", 1)).Body.String())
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

func TestGinBindsAQuery(t *testing.T) {
	type query struct {
		Valor  payload.Amount    `form:"valor"`
		Data   payload.Date      `form:"data"`
		At     payload.Timestamp `form:"at"`
		Parsed payload.Date      `form:"parsed,parser=encoding.TextUnmarshaler"`
		Maybe  *payload.Date     `form:"maybe"`
	}
	day := reversal.DataEstornoEmpenho
	for text, want := range map[string]*query{
		"valor=12345678901234567890.10&data=2026-03-01&at=" + stamp.String(): {Valor: filled.Valor, Data: day, At: stamp},
		"parsed=2026-03-01&maybe=2026-03-01":                                 {Parsed: day, Maybe: &day},
		`data="2026-03-01"&at=null`:                                          {Data: day},
		"data=":                                                              {},
		"data=2026-02-30":                                                    nil,
		"data=01/03/2026":                                                    nil,
	} {
		c, _ := gin.CreateTestContext(httptest.NewRecorder())
		c.Request = httptest.NewRequest(http.MethodGet, "/?"+text, nil)
		var got query
		if err := c.ShouldBindQuery(&got); want == nil {
			require.Error(t, err, text)
		} else {
			require.NoError(t, err, text)
			assert.Equal(t, *want, got, text)
		}
	}
}

func TestTheDateTagsCompareDays(t *testing.T) {
	v := validator.New()
	require.NoError(t, addDateTags(v))
	first, fifth := payload.NewDate(2026, time.March, 1), payload.NewDate(2026, time.March, 5)
	today, future := payload.CourtDate(time.Now()), payload.CourtDate(time.Now().AddDate(0, 0, 2))
	for p, want := range map[Period]bool{{first, fifth}: true, {first, first}: true, {fifth, first}: false, {today, future}: true, {future, future}: false, {To: first}: false} {
		assert.Equal(t, want, v.Struct(p) == nil, p)
	}
}

func TestHumaTakesAnExactAmount(t *testing.T) {
	type message struct{ Body estorno.Empenho }
	_, api := humatest.New(t)
	addSchemas(api)
	huma.Post(api, "/", func(_ context.Context, in *message) (*message, error) { return in, nil })

	e := reversal
	e.ValorEstornoEmpenho = filled.Valor
	body := string(testkit.Must(json.Marshal(e)))
	response := api.Post("/", strings.NewReader(body))
	require.Equal(t, http.StatusOK, response.Code)
	assert.Contains(t, response.Body.String(), `:12345678901234567890.10,`)
	assert.Equal(t, http.StatusUnprocessableEntity, api.Post("/", strings.NewReader(strings.Replace(body, "03-01", "02-30", 1))).Code)

	fields := api.OpenAPI().Components.Schemas.Map()["Empenho"].Properties
	assert.Equal(t, []string{"number", "date"}, []string{fields["valorEstornoEmpenho"].Type, fields["dataEstornoEmpenho"].Format})
}
