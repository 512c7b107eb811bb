// The module lcsdd._core, on which the Python package is built. Options arrive as on the command
// line, and results leave as the JSON that the program prints.
#include "../cli/diagram_file.hpp"
#include "../cli/settings.hpp"
#include "job.hpp"

#include <lcsdd/io/names.hpp>
#include <lcsdd/io/read/instance_builder.hpp>
#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/lcsdd.hpp>
#include <lcsdd/mdd/support/budget.hpp>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>
#include <sstream>

namespace lcsdd::internal {
namespace {

namespace py = pybind11;

using Shared = std::shared_ptr<Instance>;
using Pairs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;
/// The name of each one's kind, and its symbols.
using Patterns = std::vector<std::pair<std::string, py::bytes>>;
using Unlocked = py::call_guard<py::gil_scoped_release>;

/// Symbols cross the border as the bytes of an array.
Word word_from(std::string_view bytes) {
  Word word(bytes.size() / sizeof(Symbol));
  if (!word.empty()) std::memcpy(word.data(), bytes.data(), word.size() * sizeof(Symbol));
  return word;
}

py::bytes bytes_from(const Word& word) {
  return {reinterpret_cast<const char*>(word.data()), word.size() * sizeof(Symbol)};
}

Shared make_instance(const std::vector<py::bytes>& strings, std::vector<std::string> names,
                     std::vector<std::string> alphabet, bool tokens, const std::string& problem,
                     const py::bytes& pattern, const std::vector<Pairs>& arcs,
                     const Patterns& more_patterns) {
  Instance instance{.names = std::move(names),
                    .alphabet = std::move(alphabet),
                    .tokens = tokens,
                    .problem = parse_read_settings({"--problem", problem}).problem,
                    .pattern = word_from(std::string_view(pattern))};
  for (const py::bytes& string : strings) {
    instance.strings.push_back(word_from(std::string_view(string)));
  }
  for (const Pairs& pairs : arcs) {
    auto& list = instance.arcs.emplace_back();
    for (const auto& [first, second] : pairs) list.push_back({first, second});
  }
  for (const auto& [kind, symbols] : more_patterns) {
    instance.more_patterns.push_back(
        {value_of(kind, pattern_kind_names).value(), word_from(std::string_view(symbols))});
  }
  return std::make_shared<Instance>(std::move(instance));
}

/// The arguments of `make_instance`.
py::tuple parts_of(const Instance& instance) {
  py::list strings;
  for (const Word& string : instance.strings) strings.append(bytes_from(string));
  std::vector<Pairs> arcs;
  for (const auto& list : instance.arcs) {
    Pairs& pairs = arcs.emplace_back();
    for (const BasePair arc : list) pairs.emplace_back(arc.first, arc.second);
  }
  Patterns more_patterns;
  for (const auto& [kind, symbols] : instance.more_patterns) {
    more_patterns.emplace_back(name_of(kind, pattern_kind_names), bytes_from(symbols));
  }
  return py::make_tuple(strings, instance.names, instance.alphabet, instance.tokens,
                        name_of(instance.problem), bytes_from(instance.pattern), arcs,
                        more_patterns);
}

std::vector<std::string> warnings_of(const Instance& instance) {
  ReadBudget budget(no_limits());
  Warnings warnings;
  warn_of_odd_instance(instance, {}, budget, warnings);
  return warnings;
}

struct Run {
  Shared instance;
  const char* command;
  std::string_view method;
  Result result;
};

template <class Write>
std::string streamed(Write write) {
  std::ostringstream out;
  write(out);
  return std::move(out).str();
}

template <class Outcome, class Work>
std::unique_ptr<Job<Outcome>> job_of(Work work) {
  return std::make_unique<Job<Outcome>>(std::move(work));
}

template <class Options>
Options watched(Options options, const std::stop_token& stop, const ProgressCallback& note) {
  options.limits.stop = stop;
  options.on_progress = note;
  return options;
}

template <class Options, class Method>
auto start_run(const Shared& instance, const char* command, const Options& options, Method method) {
  return job_of<Run>([=](const std::stop_token& stop, const ProgressCallback& note) {
    return Run{instance, command, name_of(options.method),
               method(*instance, watched(options, stop, note))};
  });
}

auto start_diagram(const Shared& instance, const Arguments& arguments) {
  const DiagramCommand command = parse_diagram_settings(arguments);
  return job_of<CompiledDiagram>([=](const std::stop_token& stop, const ProgressCallback& note) {
    CompiledDiagram compiled = diagram(*instance, watched(command.options, stop, note));
    if (command.reduce) reduce(compiled);
    cut(compiled, command.cut);
    return compiled;
  });
}

auto start_reading(const std::vector<std::string>& paths, const Arguments& arguments) {
  return job_of<Input>([paths, options = parse_read_settings(arguments)](
                           const std::stop_token& stop, const ProgressCallback&) mutable {
    options.limits.stop = stop;
    return read_instance(paths, options);
  });
}

void save_diagram(const CompiledDiagram& compiled, const std::string& path,
                  std::optional<std::size_t> layout_limit) {
  if (!diagram_format_of(path)) {
    throw std::invalid_argument("the name must end in .json, .dot, .svg or .html");
  }
  DiagramCommand command;
  command.output = path;
  command.layout_limit = layout_limit;
  DiagramFile(command).write(compiled);
}

template <class Outcome>
void bind_job(py::module_& core, const char* name) {
  py::class_<Job<Outcome>>(core, name)
      .def("wait", &Job<Outcome>::wait, Unlocked())
      .def("stop", &Job<Outcome>::stop)
      .def("take_outcome", &Job<Outcome>::take_outcome, Unlocked())
      .def("take_news", [](Job<Outcome>& job) {
        py::list news;
        for (const Improvement& one : job.take_news()) {
          news.append(py::make_tuple(one.seconds, one.lower_bound, one.upper_bound, one.source));
        }
        return news;
      });
}

void bind_run(py::module_& core) {
  const auto json = [](const Run& run) {
    return streamed([&](auto& out) { write_result(out, *run.instance, run.method, run.result); });
  };
  const auto page = [](const Run& run) {
    return streamed([&](auto& out) {
      write_report_page(out, *run.instance, run.result, run.command, run.method);
    });
  };
  py::class_<Run>(core, "Run")
      .def("json", json, Unlocked())
      .def("page", page, Unlocked())
      .def("checkpoint_error", [](const Run& run) { return run.result.checkpoint_error; })
      .def("certificate_error", [](const Run& run) { return run.result.certificate_error; })
      .def("solution", [](const Run& run) { return run.result.solution; })
      .def("optima", [](const Run& run) { return run.result.optima.value_or(Optima{}).solutions; });
}

void bind_diagram(py::module_& core) {
  const auto text_by = [](void (*write)(std::ostream&, const CompiledDiagram&)) {
    return [write](const CompiledDiagram& compiled) {
      return streamed([&](std::ostream& out) { write(out, compiled); });
    };
  };
  const auto statistics = [](const CompiledDiagram& compiled) {
    return statistics_json(compiled, statistics_of(compiled), 0, 0);
  };
  py::class_<CompiledDiagram>(core, "Diagram")
      .def("json", text_by(write_json), Unlocked())
      .def("dot", text_by(write_dot), Unlocked())
      .def("page", text_by(write_diagram_page), Unlocked())
      .def("statistics", statistics, Unlocked())
      .def("save", save_diagram, Unlocked());
}

/// A message may quote bytes that are not UTF-8.
void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    PyErr_SetString(PyExc_ValueError, to_utf8(error.what()).c_str());
  } catch (const std::invalid_argument& error) {
    PyErr_SetString(PyExc_ValueError, to_utf8(error.what()).c_str());
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError,
                    py::make_tuple(error.code().value(), to_utf8(error.what())).ptr());
  }
}

void bind(py::module_& core) {
  py::register_local_exception_translator(translate);
  core.attr("version") = LCSDD_VERSION;
  py::class_<Instance, Shared>(core, "Instance")
      .def(py::init(&make_instance))
      .def("warnings", warnings_of, Unlocked());
  py::class_<Input>(core, "Input")
      .def("parts", [](const Input& input) { return parts_of(input.instance); })
      .def_readonly("warnings", &Input::warnings);
  bind_run(core);
  bind_diagram(core);
  bind_job<Input>(core, "InputJob");
  bind_job<Run>(core, "RunJob");
  bind_job<CompiledDiagram>(core, "DiagramJob");
  core.def("read", start_reading);
  core.def("diagram", start_diagram);
  core.def("bound", [](const Shared& instance, const Arguments& arguments) {
    return start_run(instance, "bound", parse_bound_settings(arguments), bound);
  });
  core.def("solve", [](Word initial, std::vector<Places> positions, const Shared& instance,
                       const Arguments& arguments) {
    SolveOptions options = parse_solve_settings(arguments, instance->problem);
    options.initial = {std::move(initial), std::move(positions)};
    return start_run(instance, "solve", options, solve);
  });
  core.def("arcs_of", [](const std::string& structure) {
    Pairs pairs;
    for (const BasePair arc : arcs_of(structure)) pairs.emplace_back(arc.first, arc.second);
    return pairs;
  });
}

}  // namespace
}  // namespace lcsdd::internal

PYBIND11_MODULE(_core, core) { lcsdd::internal::bind(core); }
