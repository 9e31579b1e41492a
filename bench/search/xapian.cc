// Xapian: no positions, stemmed terms only, large commits, and a compacted database to search.
// Attributes are counted in two ways: by its own ValueCountMatchSpy, and by a spy written for this corpus.
#include <xapian.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <iostream>
#include <memory>
#include <sstream>
#include <vector>

using std::string;
using std::vector;

constexpr int ATTRIBUTES = 9, PACKED_SLOT = ATTRIBUTES, STRIDE = 8192;
constexpr double MOST_WARM_UP_MS = 3000;

double nowMs() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

string tagOf(int slot, int code) { return "X" + std::to_string(slot) + ":" + std::to_string(code); }

// Reads all of a document's attributes from one value, and counts them in an array.
struct PackedSpy : Xapian::MatchSpy {
  vector<uint32_t> counts = vector<uint32_t>(ATTRIBUTES * STRIDE);
  void operator()(const Xapian::Document& document, double) override {
    uint16_t codes[ATTRIBUTES];
    std::memcpy(codes, document.get_value(PACKED_SLOT).data(), sizeof codes);
    for (int slot = 0; slot < ATTRIBUTES; slot++) counts[slot * STRIDE + codes[slot]]++;
  }
};

void indexCorpus(const string& folder) {
  Xapian::WritableDatabase db(folder + "/xapian-raw", Xapian::DB_CREATE_OR_OVERWRITE);
  Xapian::TermGenerator generator;
  generator.set_stemmer(Xapian::Stem("english"));
  generator.set_stemming_strategy(Xapian::TermGenerator::STEM_ALL);
  std::ifstream corpus(folder + "/corpus.tsv");
  for (string title, body; std::getline(corpus, title, '\t') && std::getline(corpus, body, '\t'); corpus.ignore()) {
    Xapian::Document document;
    generator.set_document(document);
    generator.index_text_without_positions(title, 3);
    generator.index_text_without_positions(body);
    uint16_t codes[ATTRIBUTES];
    for (int slot = 0; slot < ATTRIBUTES; slot++) {
      corpus >> codes[slot];
      document.add_boolean_term(tagOf(slot, codes[slot]));
      document.add_value(slot, std::to_string(codes[slot]));
    }
    document.add_value(PACKED_SLOT, string(reinterpret_cast<char*>(codes), sizeof codes));
    document.set_data(title + "\n" + body);
    db.add_document(document);
  }
  db.commit();
}

unsigned search(const Xapian::Database& db, const string& line, bool isPacked) {
  Xapian::Stem stem("english");
  std::istringstream words(line.substr(0, line.find('\t'))), required(line.substr(line.find('\t')));
  vector<string> terms, tags;
  for (string word; words >> word;) terms.push_back(stem(word));
  for (int slot, code; required >> slot >> code;) tags.push_back(tagOf(slot, code));
  for (const string& tag : tags) db.get_termfreq(tag);

  Xapian::Enquire enquire(db);
  Xapian::Query filter(Xapian::Query::OP_AND, tags.begin(), tags.end());
  Xapian::Query text(Xapian::Query::OP_AND, terms.begin(), terms.end());
  enquire.set_query(terms.empty() ? filter : Xapian::Query(Xapian::Query::OP_FILTER, text, filter));
  if (terms.empty()) enquire.set_weighting_scheme(Xapian::BoolWeight());
  PackedSpy packed;
  vector<std::unique_ptr<Xapian::ValueCountMatchSpy>> spies;
  if (isPacked) enquire.add_matchspy(&packed);
  for (int slot = 0; !isPacked && slot < ATTRIBUTES; slot++)
    enquire.add_matchspy(spies.emplace_back(new Xapian::ValueCountMatchSpy(slot)).get());

  Xapian::MSet hits = enquire.get_mset(0, 20, db.get_doccount());
  for (auto hit = hits.begin(); hit != hits.end(); ++hit) hits.snippet(hit.get_document().get_data(), 200, stem);
  for (auto& spy : spies) spy->top_values_begin(30);
  return hits.get_matches_estimated();
}

// Usage: xapian FOLDER TIMED_SEARCHES. Prints one line of JSON for each way of counting.
int main(int, char** arguments) {
  const string folder = arguments[1];
  const size_t timed = std::stoul(arguments[2]);
  const double start = nowMs();
  indexCorpus(folder);
  const double importSeconds = (nowMs() - start) / 1000;
  Xapian::Database(folder + "/xapian-raw").compact(folder + "/xapian");
  Xapian::Database db(folder + "/xapian");

  vector<string> searches;
  std::ifstream file(folder + "/searches.tsv");
  for (string line; std::getline(file, line);) searches.push_back(line);
  for (bool isPacked : {false, true}) {
    const double warmUpEnd = nowMs() + MOST_WARM_UP_MS;
    for (size_t at = timed; at < searches.size() && nowMs() < warmUpEnd; at++) search(db, searches[at], isPacked);
    std::ostringstream totals, times;
    for (size_t at = 0; at < timed; at++) {
      const double before = nowMs();
      totals << (at ? "," : "") << search(db, searches[at], isPacked);
      times << (at ? "," : "") << nowMs() - before;
    }
    std::cout << "{\"importSeconds\":" << importSeconds << ",\"totals\":[" << totals.str() << "],\"milliseconds\":["
              << times.str() << "]}\n";
  }
}
