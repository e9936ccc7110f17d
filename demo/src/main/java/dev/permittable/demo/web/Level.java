package dev.permittable.demo.web;

import java.util.Optional;
import java.util.stream.Stream;

/** What someone can be made. The masks say that an editor may read too. */
public enum Level {
  VIEWER("Viewer", "articles#show"),
  EDITOR("Editor", "articles#edit");

  private final String label;
  private final String route;

  Level(String label, String route) {
    this.label = label;
    this.route = route;
  }

  static Optional<Level> of(String route) {
    return Stream.of(values()).filter(level -> level.route.equals(route)).findFirst();
  }

  public String getLabel() {
    return label;
  }

  String route() {
    return route;
  }
}
