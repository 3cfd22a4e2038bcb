// Renders the benchmark's pages with Go's own packages, answering one JSON question a line.
//
// A question with Data loads a page and is answered with its output. Any other is answered with
// the nanoseconds that Runs renders took.
package main

import (
	"bytes"
	"encoding/json"
	html "html/template"
	"io"
	"log"
	"os"
	"strconv"
	text "text/template"
	"time"
)

type user struct {
	Name   string
	Admin  bool
	Unread uint32
}

type link struct {
	Url, Label string
	Current    bool
}

type reader struct {
	Id                 uint64
	Name, Email, Theme string
	Admin              bool
}

type inbox struct {
	Language, Csrf, Section, Query, Notice string

	Unread   uint32
	Reader   reader
	Messages map[string]string
	Items    []struct {
		Id                    uint64
		Title, Author, Source string
		Tags                  []string
		Comments              uint32
		Read                  bool
	}
}

// funcs has what the inbox calls.
func funcs(messages map[string]string) html.FuncMap {
	return html.FuncMap{
		"t":     func(key string) string { return messages[key] },
		"route": func(name string, id uint64) string { return "/app/" + name + "/" + strconv.FormatUint(id, 10) },
		"dict": func(pairs ...any) map[string]any {
			entries := make(map[string]any, len(pairs)/2)
			for index := 0; index < len(pairs); index += 2 {
				entries[pairs[index].(string)] = pairs[index+1]
			}
			return entries
		},
	}
}

// data has the fields of every page.
type data struct {
	inbox
	Title, Cluster string
	Year           uint16
	Rows           [][]uint
	Paragraphs     []string
	User           user
	Menu           []link
	Teams          []struct {
		Name  string
		Score uint8
	}
	Accounts []struct {
		Id          uint64
		Owner, City string
		Balance     int64
		Change      int32
		Verified    bool
		Note        *string
	}
	Posts []struct {
		Link     link
		Author   user
		Summary  string
		Tags     []string
		Comments uint32
	}
	Services map[string]struct {
		Host   string
		Port   uint16
		Weight float64
		Mask   uint32
		Limits map[string]uint32
		Labels map[string]string
	}
}

type question struct {
	Page  string
	Data  *data
	Runs  int
	Reuse bool
}

func load(page string, values *data) func(io.Writer) {
	var template interface{ Execute(io.Writer, any) error }
	if page == "config" {
		template = text.Must(text.ParseFiles("../templates/config.tmpl"))
	} else {
		template = html.Must(html.New(page + ".html").Funcs(funcs(values.Messages)).ParseFiles("../templates/" + page + ".html"))
	}
	return func(out io.Writer) {
		if err := template.Execute(out, values); err != nil {
			log.Fatal(err)
		}
	}
}

func main() {
	pages := map[string]func(io.Writer){}
	questions, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	out := new(bytes.Buffer)
	for {
		var asked question
		if err := questions.Decode(&asked); err == io.EOF {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		if asked.Data != nil {
			pages[asked.Page] = load(asked.Page, asked.Data)
			out.Reset()
			pages[asked.Page](out)
			answers.Encode(out.String())
			continue
		}
		render, start := pages[asked.Page], time.Now()
		for range asked.Runs {
			if asked.Reuse {
				out.Reset()
				render(out)
			} else {
				render(new(bytes.Buffer))
			}
		}
		answers.Encode(time.Since(start).Nanoseconds())
	}
}
