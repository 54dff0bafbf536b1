package harvest

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"

	"golang.org/x/time/rate"

	"readpath/internal/paper"
)

// DefaultBaseURL is the public service.
const DefaultBaseURL = "https://api.openalex.org"

// Config says where OpenAlex is and where its answers are kept.
type Config struct {
	// BaseURL is DefaultBaseURL if empty.
	BaseURL string
	// APIKey may be empty, which gives a tenth of the daily budget.
	APIKey string
	// StateDir keeps the answers that a harvest resumes from. It is required.
	StateDir string
}

// Client talks to OpenAlex within its limits.
type Client struct {
	baseURL, key string
	http         *http.Client
	limiter      *rate.Limiter
	answers      answers
}

const (
	// requestsPerSecond is half of what OpenAlex allows.
	requestsPerSecond = 50
	requestTimeout    = time.Minute
	maxAnswerBytes    = 128 << 20

	attempts  = 5
	firstWait = 250 * time.Millisecond
	// longestWait parts a pause that is worth sitting out from one that lasts until tomorrow.
	longestWait = time.Minute
)

// New returns a client. It does not contact the service.
func New(c Config) *Client {
	return &Client{
		baseURL: strings.TrimRight(cmp.Or(c.BaseURL, DefaultBaseURL), "/"),
		key:     strings.TrimSpace(c.APIKey),
		http:    &http.Client{Timeout: requestTimeout, CheckRedirect: stayOnHost},
		limiter: rate.NewLimiter(requestsPerSecond, 1),
		answers: answers{dir: c.StateDir},
	}
}

// stayOnHost follows a merged work to its new address, and takes the key nowhere else.
func stayOnHost(next *http.Request, before []*http.Request) error {
	const mostRedirects = 5
	if first := before[0].URL; next.URL.Host != first.Host || next.URL.Scheme != first.Scheme || len(before) > mostRedirects {
		return http.ErrUseLastResponse
	}
	return nil
}

// fetch returns the works at a path, from the kept answers if it can.
func (c *Client) fetch(ctx context.Context, path string) (*page, error) {
	file := c.answers.fileFor(c.baseURL + path)
	if isFresh(file) {
		if p, err := readPage(file); err == nil {
			return p, ctx.Err()
		}
	}
	body, err := c.download(ctx, path)
	if err != nil {
		return nil, err
	}
	if err := keep(file, body); err != nil {
		return nil, fmt.Errorf("keep an answer of OpenAlex: %w", err)
	}
	return readPage(file)
}

// passing is a failure that another attempt may not meet.
type passing struct {
	what string
	// wait is negative if the server named none.
	wait time.Duration
}

func (p *passing) Error() string { return p.what }

func (c *Client) download(ctx context.Context, path string) ([]byte, error) {
	for attempt := 1; ; attempt++ {
		body, err := c.attempt(ctx, path)
		failure, again := errors.AsType[*passing](err)
		if !again {
			return body, err
		}
		if failure.wait < 0 {
			failure.wait = firstWait << (attempt - 1)
		}
		if attempt == attempts || failure.wait > longestWait {
			return nil, unavailable("OpenAlex %s: run the same harvest later, and it goes on from here", failure.what)
		}
		select {
		case <-time.After(failure.wait):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (c *Client) attempt(ctx context.Context, path string) ([]byte, error) {
	if err := c.limiter.Wait(ctx); err != nil {
		return nil, cmp.Or(ctx.Err(), context.DeadlineExceeded)
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, c.baseURL+path, nil)
	if err != nil || request.URL.Host == "" {
		return nil, paper.Errorf(paper.Invalid, "the address of OpenAlex is not a URL such as %s", DefaultBaseURL)
	}
	request.Header.Set("User-Agent", "readpath")
	// In a header, the key stays out of addresses, and so out of errors and logs.
	if c.key != "" {
		request.Header.Set("Authorization", "Bearer "+c.key)
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, &passing{fmt.Sprintf("cannot be reached (%s)", c.redact(errors.Unwrap(err).Error())), -1}
	}
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, maxAnswerBytes))
	switch {
	case response.StatusCode == http.StatusNotFound && strings.HasPrefix(path, "/works/"):
		return []byte(`{"results":[]}`), nil
	case response.StatusCode != http.StatusOK:
		return nil, c.refusal(response, body)
	case err != nil || !isAnswer(body):
		return nil, &passing{"sends answers that are cut short or are not works", -1}
	}
	return body, nil
}

func (c *Client) refusal(response *http.Response, body []byte) error {
	wait := waitFor(response.Header.Get("Retry-After"))
	switch status := response.StatusCode; {
	case status == http.StatusUnauthorized:
		return unavailable("OpenAlex refused the API key: check it, or harvest without one")
	case status == http.StatusTooManyRequests && (response.Header.Get("X-RateLimit-Remaining") == "0" || wait > longestWait):
		return c.budgetSpent(max(wait, waitFor(response.Header.Get("X-RateLimit-Reset"))))
	case status == http.StatusTooManyRequests, status == http.StatusForbidden, status >= http.StatusInternalServerError:
		return &passing{fmt.Sprintf("keeps answering %d %s", status, http.StatusText(status)), wait}
	default:
		var explained struct{ Message string }
		_ = json.Unmarshal(body, &explained) // the status alone will do
		return unavailable("OpenAlex answered %d: %.200s", status, cmp.Or(c.redact(explained.Message), http.StatusText(status)))
	}
}

func (c *Client) budgetSpent(wait time.Duration) error {
	when := "tomorrow"
	if wait > 0 {
		when = "in " + strings.TrimSuffix((wait+time.Minute-1).Truncate(time.Minute).String(), "0s")
	}
	advice := ""
	if c.key == "" {
		advice = ", or now with a free API key"
	}
	return paper.Errorf(paper.LimitExceeded, "the day's OpenAlex budget is spent: run the same harvest again %s%s, and it goes on from here", when, advice)
}

// waitFor reads a number of seconds or a date. It is negative for anything else.
func waitFor(header string) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 24); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return max(time.Until(date), 0)
	}
	return -1
}

func (c *Client) redact(s string) string {
	if c.key == "" {
		return s
	}
	return strings.ReplaceAll(s, c.key, "[key]")
}

func unavailable(format string, args ...any) error {
	return &paper.Error{Code: paper.Unavailable, Service: "OpenAlex", Message: fmt.Sprintf(format, args...)}
}
