// Package compose_test checks the container files as far as that can be done without Docker.
package compose_test

import (
	"bytes"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/compose-spec/compose-go/v2/dotenv"
	"github.com/compose-spec/compose-go/v2/loader"
	"github.com/compose-spec/compose-go/v2/types"

	"readpath/internal/cli"
)

const root = "../.."

var secrets = map[string]string{"READPATH_NEO4J_PASSWORD": "a-password", "READPATH_MEILI_KEY": "a-key-of-16-bytes"}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(root, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// load is Docker Compose's own loader, which validates against the Compose schema.
func load(t *testing.T, environment map[string]string) (*types.Project, error) {
	return loader.LoadWithContext(t.Context(), types.ConfigDetails{
		WorkingDir:  root,
		ConfigFiles: []types.ConfigFile{{Filename: "docker-compose.yml", Content: []byte(read(t, "docker-compose.yml"))}},
		Environment: maps.Clone(environment),
	})
}

func services(t *testing.T) types.Services {
	t.Helper()
	project, err := load(t, secrets)
	if err != nil {
		t.Fatal(err)
	}
	return project.Services
}

func environment(t *testing.T, service string) types.Mapping {
	return services(t)[service].Environment.ToMapping()
}

func submatches(pattern, s string) []string {
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(s, -1) {
		found = append(found, match[1])
	}
	return slices.Compact(slices.Sorted(slices.Values(found)))
}

func TestNoSecretHasADefault(t *testing.T) {
	example, err := dotenv.UnmarshalWithLookup(read(t, ".env.example"), nil)
	if err != nil {
		t.Fatal(err)
	}
	for name := range secrets {
		unset := maps.Clone(secrets)
		unset[name] = example[name]
		if _, err := load(t, unset); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("with %s as in .env.example: %v", name, err)
		}
	}
}

func TestExampleListsEveryVariable(t *testing.T) {
	listed, used := submatches(`(?m)^#?(\w+)=`, read(t, ".env.example")), submatches(`\$\{(\w+)`, read(t, "docker-compose.yml"))
	if !slices.Equal(listed, used) {
		t.Errorf(".env.example lists %v, and docker-compose.yml uses %v", listed, used)
	}
}

func TestServicesArePinnedPrivateAndKept(t *testing.T) {
	dockerfile := read(t, "Dockerfile")
	images := submatches(`(?m)^FROM (?:--\S+ )?(\S+)`, dockerfile)
	for name, service := range services(t) {
		for _, port := range service.Ports {
			if port.HostIP != "127.0.0.1" {
				t.Errorf("%s publishes port %d on %q", name, port.Target, port.HostIP)
			}
		}
		if len(service.Volumes) != 1 || service.Volumes[0].Type != types.VolumeTypeVolume {
			t.Errorf("%s keeps its data in %v", name, service.Volumes)
		}
		if service.Build == nil {
			images = append(images, service.Image)
			if service.HealthCheck == nil || services(t)["readpath"].DependsOn[name].Condition != types.ServiceConditionHealthy {
				t.Errorf("readpath does not wait for %s to be healthy", name)
			}
		}
	}
	for _, image := range images {
		if !regexp.MustCompile(`:v?\d+\.\d+\.\d+`).MatchString(image) {
			t.Errorf("%s is not pinned", image)
		}
	}
	if users := submatches(`(?m)^USER ([1-9]\d*)`, dockerfile); len(users) != 1 {
		t.Error("the image runs as root")
	}
}

func TestServersGetTheSecretsAndSendNoTelemetry(t *testing.T) {
	for service, settings := range map[string]map[string]string{
		"neo4j":       {"NEO4J_AUTH": "neo4j/" + secrets["READPATH_NEO4J_PASSWORD"], "NEO4J_dbms_usage__report_enabled": "false"},
		"meilisearch": {"MEILI_MASTER_KEY": secrets["READPATH_MEILI_KEY"], "MEILI_NO_ANALYTICS": "true"},
		"readpath":    secrets,
	} {
		for name, want := range settings {
			if got := environment(t, service)[name]; got != want {
				t.Errorf("%s has %s=%q, want %q", service, name, got, want)
			}
		}
	}
	for _, name := range []string{"READPATH_NEO4J_URL", "READPATH_MEILI_URL"} {
		address, err := url.Parse(environment(t, "readpath")[name])
		if err != nil || services(t)[address.Hostname()].Image == "" {
			t.Errorf("%s names no service: %v, %v", name, address, err)
		}
	}
}

func run(t *testing.T, stdin string, args ...string) string {
	var output bytes.Buffer
	cli.Run(t.Context(), cli.Process{Args: args, Stdin: strings.NewReader(stdin), Stdout: &output, Stderr: &output})
	return output.String()
}

func TestReadpathKnowsEveryVariableThatItIsGiven(t *testing.T) {
	known := submatches(`\$(READPATH_\w+)`, run(t, "", "serve", "--help"))
	given := submatches(`(READPATH_\w+)=`, read(t, "Dockerfile"))
	for _, name := range slices.AppendSeq(given, maps.Keys(environment(t, "readpath"))) {
		if !slices.Contains(known, name) {
			t.Errorf("readpath serve does not read %s", name)
		}
	}
}

func TestReadpathSendsMeilisearchItsMasterKey(t *testing.T) {
	var authorization atomic.Value
	meilisearch := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		authorization.Store(r.Header.Get("Authorization"))
		w.WriteHeader(http.StatusServiceUnavailable)
	}))
	defer meilisearch.Close()
	for name, value := range environment(t, "readpath") {
		t.Setenv(name, value)
	}
	t.Setenv("READPATH_DATA", t.TempDir())
	t.Setenv("READPATH_NEO4J_URL", "")
	t.Setenv("READPATH_NEO4J_PASSWORD", "")
	t.Setenv("READPATH_MEILI_URL", meilisearch.URL)

	output := run(t, `{"title":"A paper"}`, "import", "-")
	if want := "Bearer " + environment(t, "meilisearch")["MEILI_MASTER_KEY"]; authorization.Load() != want {
		t.Errorf("Meilisearch got %q, want %q; readpath said: %s", authorization.Load(), want, output)
	}
}

func TestImageBuildsWithTheModulesGo(t *testing.T) {
	image, module := submatches(`golang:(\d+\.\d+)`, read(t, "Dockerfile")), submatches(`(?m)^go (\d+\.\d+)`, read(t, "go.mod"))
	if !slices.Equal(image, module) {
		t.Errorf("the image has Go %v, and go.mod needs %v", image, module)
	}
}
