package dev.permittable.acl.spring.internal.guard.input;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.AbstractPropertyBindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.servlet.support.RequestContextUtils;

/** A binder that is about to fill a form, and the fields that it will find in the request. */
public final class FormBinding {
  // The rules for allowed fields differ between Spring's versions, so the binder itself is asked.
  private static final Method IS_ALLOWED =
      Objects.requireNonNull(
          ReflectionUtils.findMethod(DataBinder.class, "isAllowed", String.class));

  static {
    ReflectionUtils.makeAccessible(IS_ALLOWED);
  }

  private final WebDataBinder binder;
  private final ResolvableType declared;
  private final List<SubmittedField> submitted;
  private final boolean inSession;

  public FormBinding(
      WebDataBinder binder,
      MethodParameter parameter,
      HttpServletRequest request,
      Map<String, String> path) {
    HttpSession session = request.getSession(false);
    Map<String, ?> flash = RequestContextUtils.getInputFlashMap(request);
    this.binder = binder;
    this.declared = FormProperty.unwrapped(ResolvableType.forMethodParameter(parameter));
    this.submitted =
        SubmittedField.allOf(request, path).stream()
            .flatMap(field -> field.readings(binder))
            .toList();
    this.inSession =
        (session != null && session.getAttribute(binder.getObjectName()) != null)
            || (flash != null && flash.containsKey(binder.getObjectName()));
  }

  String name() {
    return binder.getObjectName();
  }

  /** The form, or null if the binder is to construct it. */
  @Nullable Object target() {
    return binder.getTarget();
  }

  ResolvableType type() {
    return declared;
  }

  /** Whether the client, and not the application, chose which object the form is. */
  boolean isChosenByClient() {
    return inSession || submitted.stream().anyMatch(field -> field.name().equals(name()));
  }

  /** The fields, less those that an {@code @InitBinder} keeps out. A constructor heeds none. */
  List<SubmittedField> fields() {
    return submitted.stream()
        .filter(field -> reachesConstructor(field) || isAllowed(field))
        .toList();
  }

  /** Whether another field sets one of the objects that this field's path leads through. */
  boolean replacesPathOf(SubmittedField nested, int depth) {
    List<PathStep> path = nested.steps();
    return submitted.stream()
        .map(SubmittedField::steps)
        .filter(steps -> steps.size() <= depth)
        .anyMatch(
            steps ->
                IntStream.range(0, steps.size())
                    .allMatch(
                        i -> steps.get(i).property().equalsIgnoreCase(path.get(i).property())));
  }

  boolean setsFieldsDirectly() {
    return target() != null
        && binder.getBindingResult() instanceof AbstractPropertyBindingResult result
        && result.getPropertyAccessor() instanceof DirectFieldAccessor;
  }

  ConversionService conversions() {
    return Objects.requireNonNullElseGet(
        binder.getConversionService(), DefaultConversionService::getSharedInstance);
  }

  private boolean reachesConstructor(SubmittedField field) {
    return target() == null
        && BeanUtils.getResolvableConstructor(declared.toClass()).getParameterCount() > 0
        && !FormProperty.constructorParameters(declared.toClass(), field.steps().get(0).property())
            .isEmpty();
  }

  private boolean isAllowed(SubmittedField field) {
    if (binder.isDeclarativeBinding() && ObjectUtils.isEmpty(binder.getAllowedFields())) {
      return false;
    }
    String name = field.name().replaceFirst("\\[]$", "");
    return Stream.of(name, name.replaceAll("\\[(['\"])(.*?)\\1]", "[$2]"))
        .anyMatch(
            each ->
                !field.regular()
                    || Boolean.TRUE.equals(ReflectionUtils.invokeMethod(IS_ALLOWED, binder, each)));
  }
}
