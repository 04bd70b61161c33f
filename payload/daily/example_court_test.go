package daily_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// httpCourt is a daily.Court over net/http, for one goroutine.
//
// THIS IS NOT THE COURT'S SPECIFICATION. Its routes and replies follow the code of two
// integrators, and neither shows a daily envio. It assumes that payloads count only once
// their envio is consolidated.
//
// Opening an accepted day may give a new protocol, the old one, or a refusal. So on such
// a day it never deletes an envio, and never takes an old success for a new one.
type httpCourt struct {
	baseURL     string
	credentials clientcredentials.Config
	timeout     time.Duration // the Reporter's
	now         func() time.Time
	sleep       func(context.Context, time.Duration) error

	// cleared comes from your configuration. It has the protocols in which a correction failed
	// and the court has since discarded the payloads that were left, each with that time.
	cleared map[string]time.Time

	token     *oauth2.Token
	busyUntil time.Time // as the court's last Retry-After says
}

// entityRoutes has the name in the court's routes of each daily.Outgoing.Entity. One
// integrator's code has acoes, atualizacoes-orcamentarias, contas-bancarias and
// receitas-orcamentarias. The other writes such names as SITUACAO_FROTA. THE REST ARE GUESSES.
var entityRoutes = map[string]string{
	"acao":                     "acoes",
	"atualizacao-orcamentaria": "atualizacoes-orcamentarias",
	"conta-bancaria":           "contas-bancarias",
	"conta-bancaria-credor":    "contas-bancarias-credores",
	"credor":                   "credores",
	"decreto-oficio":           "decretos-oficios",
	"empenho":                  "empenhos",
	"estorno-empenho":          "estornos-empenhos",
	"estorno-liquidacao":       "estornos-liquidacoes",
	"estorno-pagamento":        "estornos-pagamentos",
	"estorno-retencao":         "estornos-retencoes",
	"liquidacao":               "liquidacoes",
	"ordenador":                "ordenadores",
	"pagamento":                "pagamentos",
	"programa":                 "programas",
	"receita-orcamentaria":     "receitas-orcamentarias",
	"retencao":                 "retencoes",
	"unidade-orcamentaria":     "unidades-orcamentarias",
}

// reply has the fields of every reply.
type reply struct {
	ProtocoloEnvio, StatusEnvio     string
	CodigoUnidadeGestora            json.RawMessage `json:",omitempty"` // a string or a number
	ChaveValidacao, StatusValidacao string
	Detalhes                        json.RawMessage
	Mensagem, Descricao             string
}

// checkEnvio fails unless the reply is about an envio of e's unidade gestora.
func (r reply) checkEnvio(e daily.Envio) error {
	code := strings.Trim(string(r.CodigoUnidadeGestora), `"`)
	isGiven := code != "" && code != "null"
	switch {
	case r.ProtocoloEnvio == "":
		return errors.New("the reply has no protocoloEnvio")
	case isGiven && strings.TrimLeft(code, "0") != strings.TrimLeft(e.UnidadeGestora, "0"):
		return fmt.Errorf("%s is an envio of the unidade gestora %s; use the credentials of %s", r.ProtocoloEnvio, code, e.UnidadeGestora)
	default:
		return nil
	}
}

// The protocol that the journal keeps is the court's, followed by some of these.
const (
	gotError  = " erro"       // the court answered its data with a 500
	ownKey    = " chave="     // and the chaveValidacao of this envio
	formerKey = " anterior="  // and that of the one before it, if the reply with its own was lost
	abandoned = " abandonado" // it was never consolidated
)

// nothingSent is the protocol of a Submit that left no payload at the court.
const nothingSent = "nenhum"

func courtsProtocol(e daily.Envio) string {
	protocol, _, _ := strings.Cut(e.Protocol, " ")
	return protocol
}

var (
	errNoEffect = errors.New("the request had no effect")
	errNotFound = fmt.Errorf("%w: not found", errNoEffect)
	errRejected = fmt.Errorf("%w: rejected", errNoEffect) // for its data or its day
	errInCourt  = errors.New("the court itself failed")
)

// asRefusal makes a refusal of a rejection. Any other failure may pass, and ends as not received.
func asRefusal(err error) error {
	if errors.Is(err, errRejected) {
		return fmt.Errorf("%w: %w", daily.ErrRefused, err)
	}
	return err
}

// noteError adds gotError to a protocol, if that is what happened.
func noteError(protocol string, err error) string {
	if errors.Is(err, errInCourt) {
		return protocol + gotError
	}
	return protocol
}

func (c *httpCourt) Submit(ctx context.Context, e daily.Envio) (string, error) {
	if err := c.checkReady(ctx, e); err != nil {
		return nothingSent, err
	}
	opened, err := c.call(ctx, http.MethodPost, "/envios", fmt.Appendf(nil, `{"tipoEnvio":"DIARIO","competencia":%q}`, e.Day))
	switch err = cmp.Or(err, opened.checkEnvio(e)); {
	case errors.Is(err, errNoEffect), err != nil && e.DayAccepted:
		return nothingSent, asRefusal(err)
	case err != nil: // Verdict deletes the day's envio, if one was opened
		return "", err
	}
	protocol := opened.ProtocoloEnvio
	if err := c.checkEmpty(e, protocol); err != nil {
		return nothingSent, err
	}
	// abandon ends an envio that was not consolidated. If it cannot, Verdict tries again.
	abandon := func(cause error, isEmpty bool) (string, error) {
		if err := c.remove(ctx, e, protocol); err != nil {
			return noteError(protocol, cause), errors.Join(cause, err)
		}
		if isEmpty {
			return nothingSent, asRefusal(cause)
		}
		return noteError(protocol, cause) + abandoned, asRefusal(cause)
	}

	var ifUnanswered string
	if e.DayAccepted {
		former, err := c.validation(ctx, protocol, "")
		if err == nil || errors.Is(err, errNotFound) {
			ifUnanswered = formerKey + former.ChaveValidacao
		}
	}
	for i, out := range e.Payloads {
		if _, err := c.call(ctx, http.MethodPost, "/envios/"+protocol+"/entidades/"+entityRoutes[out.Entity], out.Body); err != nil {
			return abandon(err, i == 0 && errors.Is(err, errNoEffect))
		}
	}
	// Upload the attachment of each decreto here, before the consolidation. Its payload names
	// it in referenciaAnexo. The route is not known. After an error, return abandon(err, false).
	switch started, err := c.call(ctx, http.MethodPost, "/envios/"+protocol+"/consolidacoes", nil); {
	case errors.Is(err, errNoEffect):
		return abandon(err, false)
	case err != nil || started.ChaveValidacao == "":
		return noteError(protocol, err) + ifUnanswered, cmp.Or(err, errors.New("the reply has no chaveValidacao"))
	default:
		return protocol + ownKey + started.ChaveValidacao, nil
	}
}

// checkReady fails if an entity has no route, or if the court has an envio of a day that is
// new to the journal.
func (c *httpCourt) checkReady(ctx context.Context, e daily.Envio) error {
	for _, out := range e.Payloads {
		if entityRoutes[out.Entity] == "" {
			return fmt.Errorf("add %s to entityRoutes", out.Entity)
		}
	}
	if e.DayAccepted {
		return nil
	}
	switch found, err := c.find(ctx, e); {
	case errors.Is(err, errNotFound):
		return nil
	case err != nil:
		return err
	default:
		return fmt.Errorf("%w: the journal does not know the day's envio %s, which is %s; if the court accepts it, call Restate "+
			"for the court's last day, and otherwise delete it there", daily.ErrRefused, found.ProtocoloEnvio, found.StatusEnvio)
	}
}

// checkEmpty fails if the court has reused a protocol in which a correction failed. Its
// payloads may still be there, and would be consolidated with e's.
func (c *httpCourt) checkEmpty(e daily.Envio, protocol string) error {
	for _, earlier := range e.Earlier {
		wasKept := earlier.DayAccepted && earlier.Verdict.Status != daily.Accepted
		if wasKept && courtsProtocol(earlier) == protocol && earlier.Sent.After(c.cleared[protocol]) {
			return fmt.Errorf("%w: %s may still have payloads of envio %d; ask the court to discard them, and then add that protocol "+
				"to httpCourt.cleared; if the court applies them instead, call Restate too", daily.ErrRefused, protocol, earlier.Number)
		}
	}
	return nil
}

// Verdict waits a few minutes, because each further Run reads the whole year again.
func (c *httpCourt) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	for until := c.now().Add(5 * time.Minute); ; {
		v, err := c.ask(ctx, e)
		if v.Status == daily.NotReceived && keepsFailing(e, v) {
			v.Status, v.Reason = daily.Refused, "the court keeps failing on this day's data: "+cmp.Or(v.Reason, "status 500")
		}
		if err != nil || v.Status != daily.Awaiting || c.now().After(until) {
			return v, err
		}
		if err := c.sleep(ctx, 15*time.Second); err != nil {
			return v, err
		}
	}
}

// keepsFailing reports whether v is at least the third failure of the court itself on e's day, and
// that day has been tried for 8 hours. An outage is usually shorter, so some change is the likely
// cause. Only a refusal makes the reporter send the day without its suspects.
func keepsFailing(e daily.Envio, v daily.Verdict) bool {
	failedInCourt := func(e daily.Envio, v daily.Verdict) bool {
		return strings.Contains(e.Protocol, gotError) || strings.Contains(v.Reason, "FALHA_PROCESSAMENTO")
	}
	firstTry, failures := e.Sent, 1
	for _, earlier := range slices.Backward(e.Earlier) {
		if earlier.Verdict.Status == daily.Accepted { // a correction starts a new count
			break
		}
		firstTry = earlier.Sent
		if failedInCourt(earlier, earlier.Verdict) {
			failures++
		}
	}
	return failedInCourt(e, v) && failures >= 3 && e.Sent.Sub(firstTry) >= 8*time.Hour
}

func (c *httpCourt) ask(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	if e.Protocol == nothingSent || strings.HasSuffix(e.Protocol, abandoned) {
		return daily.Verdict{Status: daily.NotReceived}, nil
	}
	_, key, hasKey := strings.Cut(e.Protocol, ownKey)
	if !hasKey && c.now().Sub(e.Sent) < c.timeout {
		return daily.Verdict{}, errors.New("its Submit may still be running")
	}
	found, err := c.find(ctx, e)
	if errors.Is(err, errNotFound) {
		return daily.Verdict{Status: daily.NotReceived}, nil
	}
	if err != nil {
		return daily.Verdict{}, err
	}

	v, status := daily.Verdict{Protocol: found.ProtocoloEnvio}, found.StatusEnvio
	if hasKey || e.DayAccepted && status == "CONFIRMADO" {
		validation, err := c.validation(ctx, found.ProtocoloEnvio, key)
		if err != nil {
			return daily.Verdict{}, err
		}
		status, v.Reason = validation.StatusValidacao, string(validation.Detalhes) // set v.Records too, if you can read them there
		switch former, isKnown := keyBefore(e); {
		case hasKey:
		case !isKnown:
			return daily.Verdict{}, fmt.Errorf("the success of %s may be an earlier envio's; "+
				"check on the court's site, and call Settle with the verdict and that protocol", found.ProtocoloEnvio)
		case validation.ChaveValidacao == former:
			status = "ABERTO"
		}
	}

	switch status {
	case "SUCESSO", "CONFIRMADO":
		v.Status = daily.Accepted
		return v, nil
	case "COM_PENDENCIAS":
		v.Status, v.Reason = daily.Refused, status+" "+v.Reason
	case "ABERTO", "FALHA_PROCESSAMENTO": // it was never consolidated, or the court itself failed
		v.Status, v.Reason = daily.NotReceived, status+" "+v.Reason
	default:
		return daily.Verdict{}, nil
	}
	return v, c.remove(ctx, e, found.ProtocoloEnvio)
}

// keyBefore returns the chaveValidacao of the day's last success before e, if the journal has it.
func keyBefore(e daily.Envio) (key string, isKnown bool) {
	if _, key, isKnown = strings.Cut(e.Protocol, formerKey); isKnown {
		return key, true
	}
	for _, earlier := range e.Earlier {
		if earlier.Verdict.Status == daily.Accepted {
			_, key, isKnown = strings.Cut(earlier.Protocol, ownKey)
		}
	}
	return key, isKnown
}

// find returns e at the court or, if its protocol is not known, the latest envio of its day.
func (c *httpCourt) find(ctx context.Context, e daily.Envio) (reply, error) {
	found, err := c.call(ctx, http.MethodGet, "/envios/"+cmp.Or(courtsProtocol(e), e.UnidadeGestora+"/DIARIO/"+e.Day.String()), nil)
	return found, cmp.Or(err, found.checkEnvio(e))
}

// validation returns an envio's validation with that key or, for "", its latest.
func (c *httpCourt) validation(ctx context.Context, protocol, key string) (reply, error) {
	path := "/envios/" + protocol + "/validacoes"
	if key != "" {
		path += "?chaveValidacao=" + url.QueryEscape(key)
	}
	r, err := c.call(ctx, http.MethodGet, path, nil)
	if err == nil && r.StatusValidacao == "" {
		err = errors.New("the reply has no statusValidacao")
	}
	return r, err
}

// remove deletes an envio with all its data, unless that may include an accepted day's.
func (c *httpCourt) remove(ctx context.Context, e daily.Envio, protocol string) error {
	if e.DayAccepted {
		return nil
	}
	if _, err := c.call(ctx, http.MethodDelete, "/envios/"+protocol, nil); !errors.Is(err, errNotFound) {
		return err
	}
	return nil
}

// call repeats a request after a 401, and while the court is busy and ctx's deadline allows.
// After any other failure, the request may have arrived.
func (c *httpCourt) call(ctx context.Context, method, path string, body []byte) (reply, error) {
	until := c.now().Add(c.timeout)
	if deadline, ok := ctx.Deadline(); ok {
		until = c.now().Add(time.Until(deadline))
	}
	for logins := 0; ; {
		if c.busyUntil.After(until) || c.sleep(ctx, max(0, c.busyUntil.Sub(c.now()))) != nil {
			return reply{}, fmt.Errorf("%w: %s %s: no time is left, and the court may be busy", errNoEffect, method, path)
		}
		r, response, err := c.do(ctx, method, path, body)
		switch wait, isBusy := c.retryAfter(response); {
		case isBusy:
			c.busyUntil = c.now().Add(wait)
		case response.StatusCode == http.StatusUnauthorized && c.token != nil && logins < 3:
			c.token, logins = nil, logins+1
		default:
			return r, err
		}
	}
}

// retryAfter reads a 429, or a 503 that says when to try again. Any other 503 may be a proxy's.
func (c *httpCourt) retryAfter(response *http.Response) (wait time.Duration, isBusy bool) {
	wait, header := 30*time.Second, response.Header.Get("Retry-After")
	if seconds, err := strconv.ParseInt(header, 10, 32); err == nil {
		wait = time.Duration(seconds) * time.Second
	} else if at, err := http.ParseTime(header); err == nil {
		wait = at.Sub(c.now())
	}
	isUnavailable := response.StatusCode == http.StatusServiceUnavailable && header != ""
	return min(max(wait, time.Second), time.Hour), isUnavailable || response.StatusCode == http.StatusTooManyRequests
}

// httpClient never sends a POST twice by itself. It follows no redirect: a 307 or a 308 would send
// the body again, and any other would make it a GET with no body. It uses only HTTP/1, because
// net/http may repeat a POST after an HTTP/2 stream is reset.
var httpClient = func() *http.Client {
	var protocols http.Protocols
	protocols.SetHTTP1(true)
	return &http.Client{
		Transport: &http.Transport{
			Protocols: &protocols,
			Proxy:     http.ProxyFromEnvironment,

			// These are http.DefaultTransport's. A connection goes on opening after its request is
			// cancelled, so without them a server that stalls keeps the socket open.
			DialContext:           (&net.Dialer{Timeout: 30 * time.Second, KeepAlive: 30 * time.Second}).DialContext,
			TLSHandshakeTimeout:   10 * time.Second,
			IdleConnTimeout:       90 * time.Second,
			ExpectContinueTimeout: time.Second,
		},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Timeout:       time.Minute,
	}
}()

// do sends one request, after it gets a token if it has no valid one. The response is never nil.
// A 2xx is a success whatever its body is, so each caller checks the fields that it needs.
func (c *httpCourt) do(ctx context.Context, method, path string, body []byte) (r reply, response *http.Response, err error) {
	none := new(http.Response)
	if !c.token.Valid() {
		if c.token, err = c.credentials.Token(context.WithValue(ctx, oauth2.HTTPClient, httpClient)); err != nil {
			// x/oauth2 URL-encodes the ID and the secret. A server with plain Basic authentication then
			// refuses a right secret that has a character such as + or /, so ask for one without those.
			err = fmt.Errorf("%w: the court gave no token; if that lasts, check the credentials: %w", errNoEffect, err)
			if answer, ok := errors.AsType[*oauth2.RetrieveError](err); ok {
				return r, answer.Response, err
			}
			return r, none, err
		}
	}
	request, err := http.NewRequestWithContext(ctx, method, c.baseURL+path, bytes.NewReader(body))
	if err != nil {
		return r, none, err
	}
	request.Header.Set("Content-Type", "application/json")
	c.token.SetAuthHeader(request)
	if response, err = httpClient.Do(request); err != nil {
		return r, none, err
	}
	defer func() { _ = response.Body.Close() }()
	_ = json.NewDecoder(response.Body).Decode(&r)

	failure := fmt.Errorf("%s %s: %s: %s %s", method, request.URL.Path, response.Status, r.Mensagem, r.Descricao)
	switch status := response.StatusCode; {
	case status/100 == 2:
		return r, response, nil
	case status == http.StatusInternalServerError:
		return r, response, fmt.Errorf("%w: %w", errInCourt, failure)
	case status/100 != 4 || r.Mensagem == "": // a proxy's error has no mensagem
		return r, response, failure
	case status == http.StatusNotFound:
		return r, response, fmt.Errorf("%w: %w", errNotFound, failure)
	case status == http.StatusBadRequest, status == http.StatusConflict, status == http.StatusUnprocessableEntity:
		return r, response, fmt.Errorf("%w: %w", errRejected, failure)
	default:
		return r, response, fmt.Errorf("%w: %w", errNoEffect, failure)
	}
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// A Court over net/http, against a local server that accepts one envio. Neither is the
// court's specification: check each route and reply against the real server.
func ExampleCourt() {
	routes := http.NewServeMux()
	answer := func(pattern string, status int, body string) {
		routes.HandleFunc(pattern, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "application/json")
			w.WriteHeader(status)
			_, _ = io.WriteString(w, body)
		})
	}
	const envio = `{"protocoloEnvio":"201095.10.00001-2026","chaveValidacao":"7f3a","statusValidacao":"SUCESSO"}`
	answer("POST /token", http.StatusOK, `{"access_token":"abc","expires_in":300}`)
	answer("GET /envios/201095/DIARIO/2026-03-02", http.StatusNotFound, `{"mensagem":"Envio não encontrado"}`)
	answer("POST /envios", http.StatusCreated, envio)
	answer("POST /envios/", http.StatusAccepted, envio)
	answer("GET /envios/", http.StatusOK, envio)
	server := httptest.NewServer(routes)

	client := &httpCourt{
		baseURL: server.URL, timeout: 10 * time.Minute, now: time.Now, sleep: sleep,
		credentials: clientcredentials.Config{
			TokenURL: server.URL + "/token", ClientID: "erp", ClientSecret: "segredo", AuthStyle: oauth2.AuthStyleInHeader,
		},
	}
	ctx, day := context.Background(), payload.NewDate(2026, time.March, 2)
	reporter := daily.Reporter{Store: daily.Memory(), UnidadeGestora: "201095", Court: client, Timeout: client.timeout}
	if err := reporter.Start(ctx, payload.NewDate(2026, time.March, 1), daily.Rows[estorno.Empenho](nil)); err != nil {
		log.Fatal(err)
	}

	e, err := estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho("418").NumeroEstorno("1").
		Data(day).Valor(decimal.New(90, 0)).Create()
	report, err := reporter.Run(ctx, day, daily.Rows([]daily.Row[estorno.Empenho]{{Ref: "7701", Element: e, Err: err}}))
	server.Close()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Envios[0].Verdict.Status, report.Envios[0].Protocol)
	// Output: accepted 201095.10.00001-2026 chave=7f3a
}
