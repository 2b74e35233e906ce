//go:build cgo

package onnx

/*
#cgo !windows LDFLAGS: -ldl
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>
static void *open_library(const char *path) {
	wchar_t wide[4096];
	return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, 4096) ? LoadLibraryW(wide) : NULL;
}
static void *find_symbol(void *library, const char *name) { return (void *)GetProcAddress(library, name); }
static void close_library(void *library) { FreeLibrary(library); }
static const char *open_error(void) { return "Windows cannot load it"; }
#else
#include <dlfcn.h>
static void *open_library(const char *path) { return dlopen(path, RTLD_LAZY); }
static void *find_symbol(void *library, const char *name) { return dlsym(library, name); }
static void close_library(void *library) { dlclose(library); }
static const char *open_error(void) { return dlerror(); }
#endif

// This is OrtApiBase, which is the same in every release.
typedef struct {
	void *get_api;
	const char *(*version)(void);
} api_base;

// open_versioned returns the library with its version in text, or NULL with the cause.
static void *open_versioned(const char *path, char *text, size_t size) {
	void *library = open_library(path);
	if (!library) {
		snprintf(text, size, "%s", open_error());
		return NULL;
	}
	const api_base *(*get_base)(void) = find_symbol(library, "OrtGetApiBase");
	if (!get_base) {
		snprintf(text, size, "it has no OrtGetApiBase");
		close_library(library);
		return NULL;
	}
	snprintf(text, size, "%s", get_base()->version());
	return library;
}
*/
import "C"

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"unsafe"

	ort "github.com/yalue/onnxruntime_go"
)

// errNoCgo is nil, since this build can load a library.
var errNoCgo error

// withLibrary loads a library, checks its version, and holds it while use runs.
// The binding cannot tell the version of a library that is too old for it.
func withLibrary(path string, use func() error) (version string, err error) {
	// Official builds send telemetry unless this is set before they load.
	if err := os.Setenv("ORT_DISABLE_TELEMETRY", "1"); err != nil {
		return "", err
	}
	if err := checkComplete(path); err != nil {
		return "", err
	}
	name := C.CString(path)
	defer C.free(unsafe.Pointer(name))
	var buffer [1024]C.char
	library := C.open_versioned(name, &buffer[0], C.size_t(len(buffer)))
	text := C.GoString(&buffer[0])
	if library == nil {
		return "", fmt.Errorf("not a usable onnxruntime library (%s)", strings.TrimPrefix(text, path+": "))
	}
	defer C.close_library(library)
	if err := checkVersion(text); err != nil {
		return text, err
	}
	return text, use()
}

// startLibrary makes a library the process's onnxruntime, for good.
func startLibrary(path string) (version string, err error) {
	return withLibrary(path, func() error {
		if ort.IsInitialized() { // by the program that imports this package
			return nil
		}
		ort.SetSharedLibraryPath(path)
		// Errors come back as values, so its log would say everything twice.
		if err := ort.InitializeEnvironment(ort.WithLogLevelFatal()); err != nil {
			return oneLine(err)
		}
		return ort.DisableTelemetry()
	})
}

// checkLibrary tells whether startLibrary would accept a file.
func checkLibrary(path string) error {
	_, err := withLibrary(path, func() error { return nil })
	return err
}

func oneLine(err error) error { return errors.New(strings.Join(strings.Fields(err.Error()), " ")) }
