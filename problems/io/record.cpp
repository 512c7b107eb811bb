#include <lcsdd/problems/io/record.hpp>

#include <utility>

namespace lcsdd::internal {

Instance encode(std::vector<Record> records) {
  std::vector<Symbol> index_of;
  for (const Record& record : records) {
    for (const Symbol code_point : record.symbols) {
      if (code_point >= index_of.size()) index_of.resize(code_point + 1, no_symbol);
      index_of[code_point] = 0;
    }
  }

  Instance instance;
  for (Symbol code_point = 0; code_point < index_of.size(); ++code_point) {
    if (index_of[code_point] == no_symbol) continue;
    index_of[code_point] = static_cast<Symbol>(instance.alphabet.size());
    append_utf8(code_point, instance.alphabet.emplace_back());
  }

  for (Record& record : records) {
    for (Symbol& symbol : record.symbols) symbol = index_of[symbol];
    record.symbols.shrink_to_fit();
    instance.strings.push_back(std::move(record.symbols));
    instance.names.push_back(std::move(record.name));
  }
  return instance;
}

}  // namespace lcsdd::internal
