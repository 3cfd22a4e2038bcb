// Renders the templates on standard input with the data and functions of src/data.rs.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	htmltemplate "html/template"
	"io"
	"iter"
	"log"
	"os"
	"reflect"
	"regexp"
	"strings"
	"text/template"
)

type Order struct {
	Id     int64
	Title  string
	Paid   bool
	Price  float64
	Note   *string
	Extra  any
	Tags   []string
	Counts map[string]uint16
	Buyer  Person
	Boss   *Person
	People []Person
	ByName map[string]Person
}

type Person struct {
	Name    string
	Age     uint8
	Friends []Person
}

func newPerson(name string, age uint8, friends ...Person) Person {
	return Person{name, age, append([]Person{}, friends...)}
}

func orders() [2]Order {
	ada, note := newPerson("Ada <L>", 36, newPerson("Bob", 7, newPerson("Çem", 0))), "</script>"
	full := Order{
		Id: 36, Title: ` Tea & "cake" `, Paid: true, Price: 12.5, Note: &note,
		Extra:  map[string]any{"list": []any{1, 2}, "nil": nil},
		Tags:   []string{"new", "", "日本"},
		Counts: map[string]uint16{"pears": 3, "figs": 0},
		Buyer:  ada, Boss: &ada,
		People: []Person{ada, newPerson("Dee", 1)},
		ByName: map[string]Person{"ada": ada, "eli": newPerson("Eli", 90)},
	}
	empty := Order{
		Tags: []string{}, Counts: map[string]uint16{},
		Buyer: newPerson("", 0), People: []Person{}, ByName: map[string]Person{"ada": newPerson("", 0)},
	}
	return [2]Order{full, empty}
}

// integer takes an integer of any width, as a Rust function's parameter does.
func integer(value any) int64 {
	if number := reflect.ValueOf(value); number.CanUint() {
		return int64(number.Uint())
	}
	return reflect.ValueOf(value).Int()
}

func first[T any](count int, items []T) []T { return items[:min(count, len(items))] }

func (p Person) Greeting() string  { return "Hi, " + p.Name }
func (p Person) Initial() string   { return string(first(1, []rune(p.Name))) }
func (p Person) Twin() Person      { return p }
func (p Person) Letters() []string { return first(3, strings.Split(p.Name, "")) }

func (p Person) Longer(other string) string {
	if len(other) > len(p.Name) {
		return other
	}
	return p.Name
}

func (p Person) Older(years any) Person {
	p.Age += uint8(integer(years))
	return p
}

func (p Person) BestFriend() *Person {
	if len(p.Friends) == 0 {
		return nil
	}
	return &p.Friends[0]
}

func (p Person) Checked() (uint8, error) {
	if p.Age == 0 {
		return 0, errors.New("too young")
	}
	return p.Age, nil
}

func (p Person) Birthdays() iter.Seq[uint8] {
	return func(yield func(uint8) bool) {
		for age := uint8(0); age < min(p.Age, 3) && yield(age); age++ {
		}
	}
}

func (p Person) Named() iter.Seq2[string, Person] {
	return func(yield func(string, Person) bool) {
		for _, friend := range p.Friends {
			if !yield(friend.Name, friend) {
				return
			}
		}
	}
}

var (
	address = regexp.MustCompile(`0x[0-9a-f]{8}`)
	// Whether the current render has printed an address, where precast prints what it points to.
	sawAddress bool
)

// printed notes an address in text, and drops the package from a type's name, which a Rust type lacks.
func printed(text string) string {
	sawAddress = sawAddress || address.MatchString(text)
	return strings.ReplaceAll(text, "main.", "")
}

type set interface {
	ExecuteTemplate(out io.Writer, name string, data any) error
}

func parse(source string, html bool) (parsed set, err error) {
	helpers := map[string]any{
		"add":    func(left, right any) int64 { return integer(left) + integer(right) },
		"upper":  strings.ToUpper,
		"trim":   strings.TrimSpace,
		"words":  func(text string) []string { return first(3, strings.Split(text, " ")) },
		"person": func(name string) Person { return newPerson(name, 20, newPerson("Fay", 2)) },
		"nameOf": func(person Person) string { return person.Name },
		"list":   func(items ...any) []any { return items },
		"entry":  func(key string, value any) map[string]any { return map[string]any{key: value} },

		"print":   func(values ...any) string { return printed(fmt.Sprint(values...)) },
		"println": func(values ...any) string { return printed(fmt.Sprintln(values...)) },
		"printf":  func(format string, values ...any) string { return printed(fmt.Sprintf(format, values...)) },
		"js":      func(values ...any) string { return printed(template.JSEscaper(values...)) },
		"fallback": func(otherwise, value any) any {
			if isTrue, _ := template.IsTrue(value); isTrue {
				return value
			}
			return otherwise
		},
		"include": func(name string, data any) (string, error) { return render(source, html, name, data) },
		"tpl":     func(text string, data any) (string, error) { return render(text, html, "source", data) },
	}
	if html {
		return htmltemplate.New("source").Funcs(helpers).Parse(source)
	}
	return template.New("source").Funcs(helpers).Parse(source)
}

func render(source string, html bool, name string, data any) (string, error) {
	parsed, err := parse(source, html)
	if err != nil {
		log.Fatalf("%s: %v", source, err)
	}
	var out strings.Builder
	err = parsed.ExecuteTemplate(&out, name, data)
	return printed(out.String()), err
}

func main() {
	var questions []struct {
		Source string
		HTML   bool
	}
	if err := json.NewDecoder(os.Stdin).Decode(&questions); err != nil {
		log.Fatal(err)
	}
	answers := make([][2]struct {
		Text       *string
		Comparable bool
	}, len(questions))
	for number, question := range questions {
		for index, order := range orders() {
			sawAddress = false
			answer := &answers[number][index]
			if text, err := render(question.Source, question.HTML, "source", order); err == nil {
				answer.Text = &text
			}
			answer.Comparable = !sawAddress
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(answers); err != nil {
		log.Fatal(err)
	}
}
