#include "studio/studio.hpp"

#include <array>
#include <chrono>
#include <iostream>
#include <random>
#include <thread>
#include <vector>

#include "studio/failure.hpp"
#include "studio/page.hpp"
#include "studio/request.hpp"
#include "studio/work.hpp"

namespace frond::studio {
namespace {

/// nlohmann-json copies and compares by recursion, so a deep value would overflow the stack.
Json parse_body(std::string_view body) {
  constexpr int deepest = 8;  // More than any request of the page has.
  return Json::parse(body, [](int depth, Json::parse_event_t, const Json&) {
    if (depth > deepest) refuse(Error::Kind::usage, "the request is nested too deeply");
    return true;
  });
}

Reply failure_reply(int status, const Message& message) {
  return json_reply({{"messages", Json::array({describe(message, "")})}}, status);
}

/// Answers the page. All that the user has not saved lives there, and none of it here.
class Routes {
 public:
  explicit Routes(const Config& config) : options_(config.options), document_(config.source, config.load) {}

  Jobs& jobs() { return jobs_; }
  const Document& document() const { return document_; }

  Reply answer(const Request& request) {
    try {
      std::optional<Reply> reply = request.method == "GET" ? get(request.path) : post(request.path, request.body);
      return reply ? std::move(*reply) : failure_reply(404, {.text = "the studio has no such address"});
    } catch (const Error& error) {
      return failure_reply(error.kind() == Error::Kind::io ? 500 : 400, error.message());
    } catch (const Json::exception& error) {
      return failure_reply(400, {.text = std::string("the request is malformed: ") + error.what()});
    } catch (const std::exception& error) {
      return failure_reply(500, {.text = error.what()});
    }
  }

 private:
  std::optional<Reply> get(std::string_view path) {
    if (path == "/api/session") return json_reply(session());
    if (path == "/api/source")
      return json_reply({{"run", run_}, {"key", document_.key()}, {"disk", describe(document_.look())}});
    return page_file(path);
  }

  std::optional<Reply> post(std::string_view path, std::string_view text) {
    const Json body = parse_body(text);
    const Context context{document_, options_, jobs_};
    if (path == "/api/draw") return draw_live(body, context);
    if (path == "/api/export") return export_file(body, context);
    if (path == "/api/write-in") return write_in_text(body, context);
    if (path == "/api/save") return save(body);
    if (path != "/api/cancel") return std::nullopt;
    jobs_.supersede(read_ticket(body));
    return json_reply(Json::object());
  }

  Json session() {
    constexpr std::array kinds{"file", "builtin", "text"};
    Json gallery = Json::array();
    for (const Entry& entry : builtins()) {
      gallery.push_back({{"name", entry.name}, {"description", entry.description}, {"text", entry.text}});
    }
    return {{"run", run_},
            {"source",
             {{"kind", kinds.at(static_cast<std::size_t>(document_.kind()))},
              {"name", document_.name()},
              {"key", document_.key()},
              {"disk", describe(document_.look())},
              {"overrides", describe(document_.load())}}},
            {"gallery", gallery},
            {"settings", describe(grammar_settings())},
            {"optionSettings", describe(option_settings())},
            {"formats", describe(output_formats())},
            {"options", describe(options_)},
            {"device", options_.device},
            {"devices", builtin_devices()},
            {"maxRequest", max_request_size}};
  }

  Reply save(const Json& body) {
    // A page left open from an earlier run may hold another file's text.
    if (body.at("key") != document_.key()) refuse(Error::Kind::usage, "the studio now edits another file");
    const std::optional<Snapshot> saved = document_.save(body.at("text"), body.at("revision"));
    return json_reply({{"saved", saved.has_value()}, {"disk", describe(saved ? *saved : document_.look())}},
                      saved ? 200 : 409);
  }

  const Options& options_;
  Document document_;
  Jobs jobs_;
  /// Tells the page that the studio was started again.
  std::string run_ = std::to_string(std::random_device{}());
};

/// The ports to try, in order. A browser keeps unsaved edits by port, so a source must get the same one in every run.
/// The built-in grammars share theirs, since the gallery leads from each to all. The range is below the ports that
/// systems hand out by themselves, and above those that browsers refuse.
std::vector<int> ports_for(const Document& document) {
  constexpr int lowest = 20'000;
  constexpr std::size_t count = 10'000;
  const std::string name = document.kind() == Document::Kind::builtin ? "gallery" : document.key();
  const int usual = lowest + static_cast<int>(std::hash<std::string>{}(name) % count);
  return {usual, usual + 1, usual + 2, usual + 3, 0};
}

}  // namespace

void serve(const Config& config) {
  Routes routes(config);
  const HttpServer server(config.port ? std::vector{*config.port} : ports_for(routes.document()),
                          [&](const Request& request) { return routes.answer(request); });
  std::cout << server.url() << '\n' << std::flush;

  // A signal handler may set the flag, and could not notify a condition variable.
  const std::atomic<bool>* const cancel = config.options.cancel;
  while ((cancel == nullptr || !*cancel) && server.listening()) {
    routes.jobs().expire();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  routes.jobs().close();
  if (!server.listening()) refuse(Error::Kind::io, "the studio can no longer accept connections");
}

}  // namespace frond::studio
