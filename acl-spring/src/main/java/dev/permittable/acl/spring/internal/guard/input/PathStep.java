package dev.permittable.acl.spring.internal.guard.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/**
 * One step of a submitted name, such as {@code pets[1]} in {@code pets[1].name}.
 *
 * @param keys what follows the property, brackets included
 */
record PathStep(String property, String keys) {
  private static final int MOST = 100;
  private static final Pattern STEP =
      Pattern.compile(
          "\\G([^.\\[\\]]++)((?:\\[(?:'[^'\\[\\]]*+'|\"[^\"\\[\\]]*+\"|(?!['\"])[^\\[\\]]*+)])*+)(\\.|\\z)");

  /**
   * Splits at the dots outside brackets. Empty for a name that Spring's versions read differently.
   */
  static Optional<List<PathStep>> allOf(String path) {
    List<PathStep> steps = new ArrayList<>();
    for (Matcher step = STEP.matcher(path); steps.size() < MOST && step.find(); ) {
      steps.add(new PathStep(step.group(1), step.group(2)));
      if (step.group(3).isEmpty()) {
        return Optional.of(steps);
      }
    }
    return Optional.empty();
  }

  int keyCount() {
    return StringUtils.countOccurrencesOf(keys, "[");
  }
}
