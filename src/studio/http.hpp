// A loopback HTTP server that answers only its own page.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace frond::studio {

/// The largest request body, in bytes.
inline constexpr std::size_t max_request_size = 4'000'000;

struct Request {
  std::string_view method;  ///< "GET" or "POST".
  std::string_view path;
  std::string_view body;
};

struct Reply {
  int status = 200;
  std::string type;
  std::string body;
};

class HttpServer {
 public:
  /// Gets the requests that pass the guards, on several threads at once.
  using Handler = std::function<Reply(const Request&)>;

  /// Starts to serve on 127.0.0.1, at the first port that can be had. Port 0 takes a free one. Throws `Error`.
  HttpServer(const std::vector<int>& ports, Handler handler);
  /// Waits for the requests under way.
  ~HttpServer();

  std::string url() const;
  /// False once the listening socket has failed.
  bool listening() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace frond::studio
