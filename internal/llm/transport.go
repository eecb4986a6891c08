package llm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/sashabaranov/go-openai"
	"github.com/sashabaranov/go-openai/jsonschema"

	"studio/internal/markdown"
	"studio/internal/words"
)

const (
	attempts    = 3
	longestWait = time.Minute
	largestBody = 4 << 20
)

var errTruncated = errors.New("it was cut off at the length limit")

// dialect is what this server has been found not to take.
type dialect struct {
	noSchema, noJSON, oldLimit bool
}

// complete gets one reply, through retries and the server's dialect.
func (c *Client) complete(ctx context.Context, label string, messages []openai.ChatCompletionMessage, schema *jsonschema.Definition) (string, error) {
	select {
	case c.slots <- struct{}{}:
		defer func() { <-c.slots }()
	case <-ctx.Done():
		return "", ctx.Err()
	}
	prompt := 0
	for _, message := range messages {
		prompt += Tokens(message.Content)
	}
	if err := c.reserve(prompt + c.answerLimit()); err != nil {
		return "", err
	}
	defer c.count(func(*Usage) { c.reserved -= prompt + c.answerLimit() })
	c.tell("Asking %s: %s", c.settings.Model, label)
	for attempt := 1; ; {
		var used dialect
		c.count(func(u *Usage) { used, u.Requests = c.dialect, u.Requests+1 })
		response, wait, err := c.send(ctx, c.request(used, messages, schema))
		if err == nil {
			return c.replyOf(response, prompt)
		}
		status, reason := c.explain(err)
		passing := status == 0 || status == http.StatusRequestTimeout || status == http.StatusTooManyRequests && !strings.Contains(reason.Error(), "quota") || status >= 500
		switch {
		case ctx.Err() != nil:
			return "", ctx.Err()
		case c.adapt(used, status, reason.Error()):
			continue
		case !passing || attempt == attempts || wait > longestWait:
			// Only a request that is too large or malformed says nothing about the next one.
			if status != http.StatusBadRequest && status != http.StatusRequestEntityTooLarge && status != http.StatusUnprocessableEntity {
				c.count(func(*Usage) { c.down = reason })
			}
			return "", reason
		case wait < 0:
			wait = c.backoff << (attempt - 1)
		}
		attempt++
		c.tell("Trying again in %s: %v", wait.Round(time.Millisecond), reason)
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
}

// reserve holds back the most that a request can cost, so that requests in flight
// cannot pass the budget together.
func (c *Client) reserve(tokens int) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	switch {
	case c.down != nil:
		return c.down
	case c.usage.PromptTokens+c.usage.CompletionTokens+c.reserved+tokens > c.settings.Budget:
		return ErrBudget
	}
	c.reserved += tokens
	return nil
}

// request sets no temperature: the library drops a zero, and some models refuse any other.
func (c *Client) request(d dialect, messages []openai.ChatCompletionMessage, schema *jsonschema.Definition) openai.ChatCompletionRequest {
	request := openai.ChatCompletionRequest{Model: c.settings.Model, Messages: messages, MaxCompletionTokens: c.answerLimit()}
	if d.oldLimit {
		request.MaxTokens, request.MaxCompletionTokens = c.answerLimit(), 0 //nolint:staticcheck // some servers know no other limit
	}
	switch {
	case !d.noSchema:
		request.ResponseFormat = &openai.ChatCompletionResponseFormat{Type: openai.ChatCompletionResponseFormatTypeJSONSchema,
			JSONSchema: &openai.ChatCompletionResponseFormatJSONSchema{Name: "answer", Schema: schema, Strict: true}}
	case !d.noJSON:
		request.ResponseFormat = &openai.ChatCompletionResponseFormat{Type: openai.ChatCompletionResponseFormatTypeJSONObject}
	}
	return request
}

// adapt steps down from what a server refused, and reports whether there was a step to take.
func (c *Client) adapt(used dialect, status int, reason string) bool {
	if status != http.StatusBadRequest && status != http.StatusUnprocessableEntity && status < 500 {
		return false
	}
	next, reason := used, strings.ToLower(reason)
	switch aboutFormat := strings.Contains(reason, "response_format") || strings.Contains(reason, "schema") || strings.Contains(reason, "json_object"); {
	case strings.Contains(reason, "max_completion_tokens") && !used.oldLimit:
		next.oldLimit = true
	case aboutFormat && !used.noSchema:
		next.noSchema = true
	case aboutFormat && !used.noJSON:
		next.noJSON = true
	default:
		return false
	}
	c.count(func(*Usage) {
		c.dialect = dialect{c.dialect.noSchema || next.noSchema, c.dialect.noJSON || next.noJSON, c.dialect.oldLimit || next.oldLimit}
	})
	return true
}

// send makes one request. wait is what the server asks for, or negative.
func (c *Client) send(ctx context.Context, request openai.ChatCompletionRequest) (response openai.ChatCompletionResponse, wait time.Duration, err error) {
	wait = -1
	ctx, cancel := context.WithTimeout(context.WithValue(ctx, waitKey{}, &wait), c.settings.timeout())
	defer cancel()
	response, err = c.api.CreateChatCompletion(ctx, request)
	return response, wait, err
}

type waitKey struct{}

// observer reads Retry-After, which the library's errors leave out, and bounds the body.
type observer struct{ client *http.Client }

func (o observer) Do(request *http.Request) (*http.Response, error) {
	response, err := o.client.Do(request)
	if err != nil {
		return nil, err
	}
	// The library takes any status below 400 for an answer.
	if response.StatusCode/100 == 3 {
		return nil, errors.Join(&openai.APIError{HTTPStatusCode: response.StatusCode, Message: "a redirect, which is not followed; give the final address as the endpoint"}, response.Body.Close())
	}
	response.Body = struct {
		io.Reader
		io.Closer
	}{io.LimitReader(response.Body, largestBody), response.Body}
	if wait, wanted := request.Context().Value(waitKey{}).(*time.Duration); wanted {
		header := response.Header.Get("Retry-After")
		if seconds, err := strconv.ParseUint(header, 10, 31); err == nil {
			*wait = time.Duration(seconds) * time.Second
		} else if date, err := http.ParseTime(header); err == nil {
			*wait = max(0, time.Until(date))
		}
	}
	return response, nil
}

// explain is an error's HTTP status, or 0, and its cause in words that hold no key.
func (c *Client) explain(err error) (status int, reason error) {
	text := err.Error()
	// A RequestError may wrap an empty APIError, so it is tested first.
	if raw, is := errors.AsType[*openai.RequestError](err); is {
		status, text = raw.HTTPStatusCode, string(raw.Body)
	} else if refused, is := errors.AsType[*openai.APIError](err); is {
		status, text = refused.HTTPStatusCode, refused.Message
	}
	text = words.Shorten(markdown.OneLine(c.withoutKey(text)), 300)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return 0, fmt.Errorf("the server gave no answer within %s", c.settings.timeout())
	case status == http.StatusUnauthorized:
		// The server's own words may quote part of the key.
		return status, errors.New("the server refused the key (401); check OPENAI_API_KEY")
	case status == 0:
		return 0, errors.New("the server cannot be reached, or did not send JSON: " + text)
	}
	return status, fmt.Errorf("the server answered %d: %s", status, text)
}

// replyOf counts a response's tokens, and finds the faults that come without an error.
func (c *Client) replyOf(response openai.ChatCompletionResponse, prompt int) (string, error) {
	var choice openai.ChatCompletionChoice
	if len(response.Choices) > 0 {
		choice = response.Choices[0]
	}
	c.count(func(u *Usage) {
		u.PromptTokens += cmp.Or(max(0, response.Usage.PromptTokens), prompt)
		u.CompletionTokens += cmp.Or(max(0, response.Usage.CompletionTokens), Tokens(choice.Message.Content))
	})
	switch {
	case len(response.Choices) == 0:
		return "", errors.New("the server's reply held no answer")
	case choice.Message.Refusal != "" || choice.FinishReason == openai.FinishReasonContentFilter:
		return "", errors.New(strings.TrimSuffix("the model refused: "+words.Shorten(markdown.OneLine(c.withoutKey(choice.Message.Refusal)), 200), ": "))
	case choice.FinishReason == openai.FinishReasonLength:
		return "", errTruncated
	}
	return c.withoutKey(choice.Message.Content), nil
}
