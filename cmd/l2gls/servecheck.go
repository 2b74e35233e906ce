package main

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/l2gls/l2gls/internal/service"
)

const minTokenLength = 16

func (c *serveCommand) checkFlags(cmd *cobra.Command) error {
	if c.queue.Retention < time.Second || c.queue.WorkerTimeout < time.Second {
		return errors.New("--retention and --worker-timeout must be at least 1s")
	}
	if c.nats.URL != "" {
		return cmp.Or(checkAddress("--listen", c.listen), refuseFlags(cmd, "is for the embedded server, so it does not go with --nats", "data", "nats-listen"))
	}
	err := cmp.Or(checkAddress("--listen", c.listen), refuseFlags(cmd, "needs --nats", append([]string{"replicas"}, natsClientFlags...)...))
	if err == nil && c.natsListen != noNATSPort {
		err = checkAddress("--nats-listen", c.natsListen)
	}
	return err
}

func checkAddress(flag, address string) error {
	_, port, err := net.SplitHostPort(address)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		return fmt.Errorf("%s %q is no address; give a host and a port, such as 127.0.0.1:8080", flag, address)
	}
	return nil
}

// natsPort is the address of the embedded server, or empty if it has none.
func (c *serveCommand) natsPort() string {
	if c.nats.URL != "" || c.natsListen == noNATSPort {
		return ""
	}
	return c.natsListen
}

// exposedFlag is a flag, with its value, that lets other machines in.
func (c *serveCommand) exposedFlag() string {
	switch {
	case !service.IsLoopback(c.listen):
		return "--listen " + c.listen
	case c.natsPort() != "" && !service.IsLoopback(c.natsPort()):
		return "--nats-listen " + c.natsListen
	}
	return ""
}

func (c *serveCommand) checkExposure(token string) error {
	switch flag := c.exposedFlag(); {
	case flag != "" && token == "":
		return fmt.Errorf("%s is open to other machines, so it needs a token; set %s or give --token-file", flag, tokenVariable)
	case token != "" && len(token) < minTokenLength:
		return fmt.Errorf("the token is too short; give at least %d characters, such as the output of 'openssl rand -hex 16'", minTokenLength)
	}
	return nil
}
