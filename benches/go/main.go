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

// data has the fields of every page.
type data struct {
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
		template = html.Must(html.ParseFiles("../templates/" + page + ".html"))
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
