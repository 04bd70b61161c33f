package daily_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
	"github.com/sagres-go/sagres/payload/daily/dailytest"
)

// reopening is how a server answers when an accepted day is opened.
type reopening string

const (
	newProtocol reopening = "a new protocol"
	oldProtocol reopening = "the old protocol"
	conflict    reopening = "409"
)

var reopenings = []reopening{newProtocol, oldProtocol, conflict}

// mishap is what happens to one request.
type mishap string

const (
	unavailable mishap = "503"
	replyLost   mishap = "reply lost"
	tooMany     mishap = "429"
	busy        mishap = "503 with Retry-After"
	expired     mishap = "expired token"
	notByCourt  mishap = "404 from a proxy"
	redirected  mishap = "redirect"
	oddBody     mishap = "2xx with no object"
	forbidden   mishap = "403"
	broken      mishap = "500"
	invalid     mishap = "400" // the only one that is about the data
)

var mishaps = []mishap{unavailable, replyLost, tooMany, busy, expired, notByCourt, redirected, oddBody, forbidden, broken}

// courtServer puts the routes of the example Court before a dailytest.Court. It takes
// Estorno Empenho, in v1, and credores, of one unidade gestora. Payloads stay in an envio until a
// validation succeeds.
type courtServer struct {
	t         *testing.T
	reopening reopening
	now       func() time.Time
	slowness  time.Duration // of a validation
	mishap    func(*http.Request) mishap
	owner     string // the codigoUnidadeGestora of each reply, as JSON
	tokenBody string // the format of the reply that has a token
	logins    int
	crashes   int // how many of the next validations fail in the court itself
	// failsAt is the request, "entidades" or "consolidacoes", at which an envio with a DELETE gets
	// a 500. With "validacoes", its validation fails in the court itself.
	failsAt string

	mu        sync.Mutex
	court     dailytest.Court
	envios    []*serverEnvio
	token     int
	notBefore time.Time
	keys      int
}

type serverEnvio struct {
	protocol, status string
	day              payload.Date
	payloads         []daily.Outgoing
	validations      []*validation
	hasData          bool
}

func (e *serverEnvio) hasDelete() bool {
	return slices.ContainsFunc(e.payloads, func(out daily.Outgoing) bool { return strings.Contains(string(out.Body), `"DELETE"`) })
}

type validation struct {
	key, status, reason string
	ready               time.Time
}

// client starts the server, and returns the example Court for it. Its sleep moves the desk's clock.
func (s *courtServer) client(d *desk) *httpCourt {
	server := httptest.NewServer(s)
	s.t.Cleanup(server.Close)
	return &httpCourt{
		baseURL: server.URL, timeout: 10 * time.Minute, now: d.Now, sleep: d.sleep, cleared: map[string]time.Time{},
		credentials: clientcredentials.Config{TokenURL: server.URL + "/token", ClientID: "erp", ClientSecret: "segredo", AuthStyle: oauth2.AuthStyleInHeader},
	}
}

func (s *courtServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	assert.False(s.t, s.now().Before(s.notBefore), "Retry-After is not respected")
	s.validate()
	switch what := s.mishap(r); {
	case what == unavailable:
		respond(w, http.StatusServiceUnavailable, reply{Mensagem: "indisponível"})
	case what == broken:
		respond(w, http.StatusInternalServerError, reply{Mensagem: "erro interno"})
	case what == replyLost:
		s.route(r)
		w.WriteHeader(http.StatusBadGateway)
	case what == tooMany, what == busy:
		wait := map[mishap]int{tooMany: 40, busy: 30}[what]
		s.notBefore = s.now().Add(time.Duration(wait) * time.Second)
		w.Header().Set("Retry-After", strconv.Itoa(wait))
		respond(w, map[mishap]int{tooMany: http.StatusTooManyRequests, busy: http.StatusServiceUnavailable}[what], reply{Mensagem: "espere"})
	case what == forbidden, what == invalid:
		respond(w, map[mishap]int{forbidden: http.StatusForbidden, invalid: http.StatusBadRequest}[what], reply{Mensagem: string(what)})
	case what == notByCourt:
		http.NotFound(w, r)
	case what == redirected:
		http.Redirect(w, r, r.URL.Path, http.StatusFound)
	case r.URL.Path == "/token":
		s.logIn(w, r)
	default:
		if what == expired {
			s.token++
		}
		status, body := s.route(r)
		if what == oddBody && status/100 == 2 {
			_, _ = io.WriteString(w, `"recebido"`)
			return
		}
		body.CodigoUnidadeGestora = json.RawMessage(s.owner)
		respond(w, status, body)
	}
}

func (s *courtServer) logIn(w http.ResponseWriter, r *http.Request) {
	s.logins++
	w.Header().Set("Content-Type", "application/json")
	if id, secret, _ := r.BasicAuth(); id+secret != "erpsegredo" {
		w.WriteHeader(http.StatusUnauthorized)
		_, _ = io.WriteString(w, `{"error":"invalid_client"}`)
		return
	}
	_, _ = fmt.Fprintf(w, s.tokenBody, s.token)
}

func respond(w http.ResponseWriter, status int, body reply) {
	w.WriteHeader(status)
	if status != http.StatusNoContent {
		_ = json.NewEncoder(w).Encode(body)
	}
}

// validate ends the validations whose time has come.
func (s *courtServer) validate() {
	for _, e := range s.envios {
		if e.status != "EM_PROCESSAMENTO" || s.now().Before(e.validations[len(e.validations)-1].ready) {
			continue
		}
		v, envio := e.validations[len(e.validations)-1], daily.Envio{UnidadeGestora: "201095", Day: e.day, Payloads: e.payloads}
		if s.crashes > 0 || s.failsAt == "validacoes" && e.hasDelete() {
			e.status, v.status, s.crashes = "FALHA_PROCESSAMENTO", "FALHA_PROCESSAMENTO", max(0, s.crashes-1)
			continue
		}
		testkit.Must(s.court.Submit(s.t.Context(), envio))
		verdict := testkit.Must(s.court.Verdict(s.t.Context(), envio))
		assert.Contains(s.t, []string{"", onPurpose}, verdict.Reason)
		if verdict.Status == daily.Accepted {
			e.status, v.status, e.payloads, e.hasData = "CONFIRMADO", "SUCESSO", nil, true
		} else {
			e.status, v.status, v.reason = "COM_PENDENCIAS", "COM_PENDENCIAS", verdict.Reason
		}
	}
}

func (s *courtServer) route(r *http.Request) (int, reply) {
	if r.Header.Get("Authorization") != "Bearer "+strconv.Itoa(s.token) {
		return http.StatusUnauthorized, reply{Mensagem: "token expirado"}
	}
	body, path := testkit.Must(io.ReadAll(r.Body)), strings.Split(r.URL.Path+"///", "/")[2:]
	if path[0] == "" {
		var opening struct{ Competencia payload.Date }
		if json.Unmarshal(body, &opening) != nil {
			return http.StatusBadRequest, reply{Mensagem: "JSON inválido"}
		}
		return s.open(opening.Competencia)
	}
	var e *serverEnvio
	for _, other := range s.envios {
		if other.protocol == path[0] || other.day.String() == path[2] {
			e = other
		}
	}
	switch {
	case e == nil:
		return http.StatusNotFound, reply{Mensagem: "envio não encontrado"}
	case r.Method == http.MethodDelete:
		assert.False(s.t, e.hasData, "an accepted day is deleted")
		s.envios = slices.DeleteFunc(s.envios, func(other *serverEnvio) bool { return other == e })
		return http.StatusNoContent, reply{}
	case path[1] == "entidades":
		e.payloads = append(e.payloads, s.outgoing(path[2], e.day, body))
		if s.failsAt == path[1] && e.hasDelete() {
			return http.StatusInternalServerError, reply{}
		}
		return http.StatusAccepted, reply{}
	case path[1] == "consolidacoes" && s.failsAt == path[1] && e.hasDelete():
		return http.StatusInternalServerError, reply{}
	case path[1] == "consolidacoes":
		return http.StatusAccepted, reply{ProtocoloEnvio: e.protocol, ChaveValidacao: s.consolidate(e)}
	case path[1] == "validacoes":
		for _, v := range slices.Backward(e.validations) {
			if key := r.URL.Query().Get("chaveValidacao"); key == "" || key == v.key {
				return http.StatusOK, reply{ChaveValidacao: v.key, StatusValidacao: v.status, Detalhes: testkit.Must(json.Marshal(v.reason))}
			}
		}
		return http.StatusNotFound, reply{Mensagem: "validação não encontrada"}
	default:
		return http.StatusOK, reply{ProtocoloEnvio: e.protocol, StatusEnvio: e.status}
	}
}

func (s *courtServer) outgoing(route string, day payload.Date, body []byte) daily.Outgoing {
	var read struct {
		Timestamp payload.Timestamp
		Elementos []Credor
	}
	if err := json.Unmarshal(body, &read); err != nil {
		s.t.Error(err) // require would stop the wrong goroutine
	}
	out := daily.Outgoing{Entity: "estorno-empenho", UnidadeGestora: "201095", Exercicio: day.Time().Year(), Day: day, Body: body, Timestamp: read.Timestamp}
	if route != "credores" {
		assert.Equal(s.t, "estornos-empenhos", route)
		return out
	}
	out.Entity = "credor"
	for _, c := range read.Elementos {
		out.Keys = append(out.Keys, c.CPFCNPJ)
	}
	return out
}

func (s *courtServer) consolidate(e *serverEnvio) (key string) {
	s.keys++
	v := &validation{key: fmt.Sprint("k+", s.keys), status: "EM_VALIDACAO", ready: s.now().Add(s.slowness)}
	e.status, e.validations = "EM_PROCESSAMENTO", append(e.validations, v)
	return v.key
}

// open leaves an accepted envio's status as it is, which is the harder case for a client.
func (s *courtServer) open(day payload.Date) (int, reply) {
	i := slices.IndexFunc(s.envios, func(e *serverEnvio) bool { return e.day == day })
	switch {
	case i >= 0 && (s.reopening == conflict || !s.envios[i].hasData):
		return http.StatusConflict, reply{Mensagem: "competência encerrada"}
	case i >= 0 && s.reopening == oldProtocol:
		return http.StatusCreated, reply{ProtocoloEnvio: s.envios[i].protocol, StatusEnvio: s.envios[i].status}
	}
	s.keys++
	e := &serverEnvio{protocol: fmt.Sprintf("201095.10.%05d-2026", s.keys), status: "ABERTO", day: day}
	s.envios = append(s.envios, e)
	return http.StatusCreated, reply{ProtocoloEnvio: e.protocol, StatusEnvio: e.status}
}

// amounts returns the amount of each record, by year and key.
func (s *courtServer) amounts() map[string]string {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.validate()
	amounts := map[string]string{}
	for _, e := range dailytest.Elements[estorno.Empenho](s.court.Records()) {
		amounts[fmt.Sprint(e.DataEstornoEmpenho, " ", e.Key())] = e.ValorEstornoEmpenho.String()
	}
	return amounts
}
