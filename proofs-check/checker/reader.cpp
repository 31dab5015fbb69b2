#include "reader.hpp"

namespace checker {

void Field::malformed(const std::string& cause) const {
  throw Malformed(path.empty() ? cause : path + ": " + cause);
}

void Field::require(bool condition, const std::string& cause) const {
  if (!condition) throw Rejected(path.empty() ? cause : path + ": " + cause);
}

bool Field::has(const std::string& key) const { return value.is_object() && value.contains(key); }

Field Field::at(const std::string& key) const {
  if (!has(key)) malformed("the key \"" + key + "\" is missing");
  return {value.at(key), path.empty() ? key : path + "." + key};
}

std::vector<Field> Field::items(int size) const {
  if (!value.is_array()) malformed("expected a list");
  if (size >= 0 && value.size() != static_cast<std::size_t>(size)) {
    malformed("expected " + std::to_string(size) + " items, found " + std::to_string(value.size()));
  }
  std::vector<Field> result;
  for (const auto& item : value) {
    result.push_back({item, path + "[" + std::to_string(result.size()) + "]"});
  }
  return result;
}

std::string Field::text() const {
  if (!value.is_string()) malformed("expected a string");
  return value.get<std::string>();
}

int Field::integer(int least, int most) const {
  if (!value.is_number_unsigned() || most < 0 ||
      value.get<unsigned long>() > static_cast<unsigned long>(most) || value.get<int>() < least) {
    malformed("expected a whole number from " + std::to_string(least) + " to " +
              std::to_string(most));
  }
  return value.get<int>();
}

Number Field::number() const {
  const std::string all = text();
  const auto digits = [&](const std::string& part) {
    if (part.empty() || part.find_first_not_of("0123456789") != std::string::npos) {
      malformed("expected a rational such as \"-3/4\"");
    }
    return mpz_class(part, 10);
  };
  const std::size_t start = all.starts_with('-') ? 1 : 0;
  const std::size_t slash = all.find('/');
  const mpz_class denominator = slash == std::string::npos ? 1 : digits(all.substr(slash + 1));
  if (denominator == 0) malformed("division by zero");
  Number result(digits(all.substr(start, slash - start)), denominator);
  result.canonicalize();
  return start == 1 ? Number(-result) : result;
}

Row Field::row(int size) const {
  Row result;
  for (const Field& item : items(size)) result.push_back(item.number());
  return result;
}

Rows Field::square(int size) const {
  Rows result;
  for (const Field& item : items(size)) result.push_back(item.row(size));
  return result;
}

}  // namespace checker
