package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.RequestContext;
import org.springframework.web.servlet.support.RequestDataValueProcessor;
import org.springframework.web.util.WebUtils;

/**
 * A token in the session that every post must repeat. It is the pages' own, because an application
 * may have turned Spring Security's off, or not use Spring Security at all.
 */
public final class Csrf {
  private static final String FIELD = "_acl_csrf";
  private static final String ATTRIBUTE = Csrf.class.getName();
  private static final int BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();

  private Csrf() {}

  /** This token, and the application's own if it has one. */
  static Html fields(HttpServletRequest request, @Nullable Subject actor) {
    Map<String, String> fields = new LinkedHashMap<>();
    RequestDataValueProcessor processor =
        new RequestContext(request).getRequestDataValueProcessor();
    if (processor != null) {
      processor.processAction(request, request.getRequestURI(), "POST");
      fields.putAll(Objects.requireNonNullElse(processor.getExtraHiddenFields(request), Map.of()));
    }
    fields.put(FIELD, mask(secretOf(request.getSession(), actor)));
    return Html.of(
        "{}",
        fields.entrySet().stream()
            .map(field -> Html.hidden(field.getKey(), field.getValue()))
            .toList());
  }

  public static boolean isValid(HttpServletRequest request, @Nullable Subject actor) {
    HttpSession session = request.getSession(false);
    String token = request.getParameter(FIELD);
    return session != null
        && token != null
        && session.getAttribute(attributeOf(actor)) instanceof byte[] secret
        && matches(token, secret);
  }

  /** Different each time, so that compression cannot leak the secret beside reflected text. */
  static String mask(byte[] secret) {
    byte[] pad = random();
    return HexFormat.of().formatHex(pad) + HexFormat.of().formatHex(xor(pad, secret));
  }

  static boolean matches(String token, byte[] secret) {
    if (token.length() != 4 * BYTES || !token.chars().allMatch(HexFormat::isHexDigit)) {
      return false;
    }
    byte[] pad = HexFormat.of().parseHex(token, 0, 2 * BYTES);
    byte[] masked = HexFormat.of().parseHex(token, 2 * BYTES, 4 * BYTES);
    return MessageDigest.isEqual(xor(pad, masked), secret);
  }

  private static byte[] secretOf(HttpSession session, @Nullable Subject actor) {
    synchronized (WebUtils.getSessionMutex(session)) {
      if (session.getAttribute(attributeOf(actor)) instanceof byte[] secret) {
        return secret;
      }
      byte[] secret = random();
      session.setAttribute(attributeOf(actor), secret);
      return secret;
    }
  }

  /** A session can outlive a sign-in, and a token from before it must not. */
  private static String attributeOf(@Nullable Subject actor) {
    return ATTRIBUTE
        + ':'
        + UUID.nameUUIDFromBytes(String.valueOf(actor).getBytes(StandardCharsets.UTF_8));
  }

  private static byte[] random() {
    byte[] bytes = new byte[BYTES];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  private static byte[] xor(byte[] left, byte[] right) {
    byte[] result = new byte[BYTES];
    for (int i = 0; i < BYTES; i++) {
      result[i] = (byte) (left[i] ^ right[i]);
    }
    return result;
  }
}
