// The program of docs/cpp.md. Usage: strings FILE
#include <lcsdd/lcsdd.hpp>

#include <fstream>
#include <iostream>
#include <stop_token>

namespace {

void solve_own_strings() {
  const lcsdd::Instance instance = lcsdd::instance_of({"GATTACA", "GCATGCA", "TGACA"});
  const lcsdd::Result result = lcsdd::solve(instance, {.limits = {.seconds = 5}});
  std::cout << lcsdd::text_of(instance, *result.solution) << ", at most " << result.upper_bound
            << '\n';
}

void bound_until_good_enough(const lcsdd::Instance& instance) {
  std::stop_source stop;
  const auto watch = [&](const lcsdd::Improvement& now) {
    if (now.upper_bound <= 130) stop.request_stop();
  };
  const lcsdd::Result result =
      lcsdd::bound(instance, {.limits = {.stop = stop.get_token()}, .on_progress = watch});
  std::cout << lcsdd::to_json(instance, lcsdd::BoundMethod::automatic, result) << '\n';
}

void draw_longest_paths(const lcsdd::Instance& instance) {
  lcsdd::CompiledDiagram diagram =
      lcsdd::diagram(instance, {.method = lcsdd::DiagramMethod::astar});
  lcsdd::cut(diagram, {.slack = 0});
  std::ofstream page("diagram.html");
  lcsdd::write_diagram_page(page, diagram);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const lcsdd::Instance instance = lcsdd::read_instance({argv + 1, argv + argc}).instance;
    solve_own_strings();
    bound_until_good_enough(instance);
    draw_longest_paths(instance);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
