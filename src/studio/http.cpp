#include "studio/http.hpp"

#include <httplib.h>

#include <atomic>
#include <cassert>
#include <cerrno>
#include <charconv>
#include <chrono>
#include <optional>
#include <system_error>
#include <thread>

#include "studio/failure.hpp"

namespace frond::studio {
namespace {

constexpr const char* loopback = "127.0.0.1";

/// Each open connection holds a thread, and a browser opens six ahead of need.
constexpr std::size_t connection_threads = 32;

Reply refusal(int status, const std::string& why) { return {status, "text/plain; charset=utf-8", why + "\n"}; }

/// Another site can point its own name at 127.0.0.1, and then only the Host header tells. The port is left free, so
/// that the studio can be reached through a tunnel.
bool names_loopback(std::string_view host) {
  const std::size_t colon = std::min(host.find(':'), host.size());
  const std::string_view name = host.substr(0, colon);
  return (name == loopback || name == "localhost") &&
         host.find_first_not_of("0123456789", colon + 1) == std::string_view::npos;
}

/// The size is checked before a byte is read, so it must be known: httplib's own limit covers neither chunked nor
/// compressed bodies.
std::optional<Reply> check_body(const httplib::Request& request) {
  const std::string type = request.get_header_value("Content-Type");
  if (type.substr(0, type.find(';')) != "application/json" || request.has_header("Content-Encoding")) {
    return refusal(415, "the body must be plain application/json");
  }
  const std::string length = request.get_header_value("Content-Length");
  const char* const end = length.data() + length.size();
  std::uint64_t size = 0;
  const auto [stop, problem] = std::from_chars(length.data(), end, size);
  if (problem == std::errc::invalid_argument || stop != end || request.has_header("Transfer-Encoding")) {
    return refusal(411, "the body must have a Content-Length");
  }
  if (problem != std::errc{} || size > max_request_size) {
    return refusal(413, "the request is over " + std::to_string(max_request_size) + " bytes");
  }
  return std::nullopt;
}

std::optional<Reply> check_request(const httplib::Request& request) {
  const std::string host = request.get_header_value("Host");
  if (request.get_header_value_count("Host") != 1 || !names_loopback(host)) {
    return refusal(403, "the studio answers only to 127.0.0.1 and localhost");
  }
  // A browser names the origin of every POST. Another site may link to the page, and do nothing more.
  const bool post = request.method == "POST";
  const std::string site = request.get_header_value("Sec-Fetch-Site");
  if (((post || request.has_header("Origin")) && request.get_header_value("Origin") != "http://" + host) ||
      ((site == "cross-site" || site == "same-site") && request.path != "/")) {
    return refusal(403, "the studio answers only its own page");
  }
  if (post) return check_body(request);
  if (request.method != "GET" && request.method != "HEAD") return refusal(405, "the studio takes only GET and POST");
  if (request.has_header("Content-Length") || request.has_header("Transfer-Encoding")) {
    return refusal(400, "only a POST may have a body");
  }
  return std::nullopt;
}

/// httplib compresses text with Brotli's slowest setting, which would take far longer than the drawing, and has no
/// switch for it. Nor is a range of a reply of any use. The request behind the reference is not const.
void ask_for_whole_plain_reply(const httplib::Request& request) {
  auto& changed = const_cast<httplib::Request&>(request);
  changed.headers.erase("Accept-Encoding");
  changed.ranges.clear();
}

void send_reply(Reply reply, httplib::Response& response) {
  response.status = reply.status;
  response.set_header("Content-Type", reply.type);
  response.body = std::move(reply.body);
}

void configure(httplib::Server& server) {
  server.new_task_queue = [] { return new httplib::ThreadPool(connection_threads); };
  // The default, SO_REUSEPORT, would let two studios share a port and each get half of the requests.
  server.set_socket_options([](auto socket) {
    const int on = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
  });
  server.set_tcp_nodelay(true);
  // One request a connection: otherwise the unread body of a refused request is taken for the next request, with
  // whatever Host and Origin its sender chose.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(2);
  server.set_read_timeout(std::chrono::seconds(30));
  server.set_write_timeout(std::chrono::seconds(30));
  server.set_payload_max_length(max_request_size);
  server.set_default_headers({
      {"Content-Security-Policy",
       "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
       "worker-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
      {"Cross-Origin-Opener-Policy", "same-origin"},
      {"Cross-Origin-Resource-Policy", "same-origin"},
      {"X-Content-Type-Options", "nosniff"},
      {"Referrer-Policy", "same-origin"},
      {"Cache-Control", "no-store"},
  });
}

void route(httplib::Server& server, HttpServer::Handler handler) {
  const auto answer = [handler = std::move(handler)](const httplib::Request& request, httplib::Response& response) {
    send_reply(handler({request.method == "POST" ? "POST" : "GET", request.path, request.body}), response);
  };
  server.set_pre_routing_handler([](const httplib::Request& request, httplib::Response& response) {
    ask_for_whole_plain_reply(request);
    std::optional<Reply> refused = check_request(request);
    if (!refused) return httplib::Server::HandlerResponse::Unhandled;
    send_reply(std::move(*refused), response);
    return httplib::Server::HandlerResponse::Handled;
  });
  // Bounded, since std::regex recurses once a character.
  server.Get(".{1,100}", answer);
  server.Post(".{1,100}", answer);
}

}  // namespace

struct HttpServer::State {
  httplib::Server server;
  int port = 0;
  std::atomic<bool> ended = false;
  std::thread listener;
};

HttpServer::HttpServer(const std::vector<int>& ports, Handler handler) : state_(std::make_unique<State>()) {
  assert(!ports.empty());
  httplib::Server& server = state_->server;
  configure(server);
  route(server, std::move(handler));

  for (const int port : ports) {
    if (port < 0 || port > 65535) {
      refuse(Error::Kind::usage, "there is no port " + std::to_string(port), "give --port a number from 0 to 65535");
    }
    errno = 0;
    state_->port = port == 0 ? server.bind_to_any_port(loopback) : server.bind_to_port(loopback, port) ? port : -1;
    if (state_->port >= 0) break;
  }
  if (state_->port < 0) {
    const std::string cause = errno == 0 ? "" : ": " + std::generic_category().message(errno);
    refuse(Error::Kind::io, "cannot listen on port " + std::to_string(ports.back()) + cause,
           "name another with --port, or take a free one with --port 0");
  }
  state_->listener = std::thread([state = state_.get()] {
    state->server.listen_after_bind();
    state->ended = true;
  });
  // A stop that came before this would be ignored.
  while (!server.is_running() && listening()) std::this_thread::yield();
}

HttpServer::~HttpServer() {
  state_->server.stop();
  state_->listener.join();
}

std::string HttpServer::url() const {
  return std::string("http://") + loopback + ":" + std::to_string(state_->port) + "/";
}

bool HttpServer::listening() const { return !state_->ended; }

}  // namespace frond::studio
