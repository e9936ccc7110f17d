package dev.permittable.acl.spring.internal.guard.web;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Has each binder checked once its {@code @InitBinder} methods have run, and before it binds. */
final class CheckedBinders implements WebDataBinderFactory {
  private final WebDataBinderFactory binders;
  private final ModelAndViewContainer model;
  private final Consumer<WebDataBinder> check;
  private @Nullable WebDataBinder constructing;

  CheckedBinders(
      WebDataBinderFactory binders, ModelAndViewContainer model, Consumer<WebDataBinder> check) {
    this.binders = binders;
    this.model = model;
    this.check = check;
  }

  /** Without a target, this kind of binder only converts a value. */
  @Override
  public WebDataBinder createBinder(NativeWebRequest request, @Nullable Object target, String name)
      throws Exception {
    WebDataBinder binder = binders.createBinder(request, target, name);
    return target == null ? binder : checked(binder);
  }

  @Override
  public WebDataBinder createBinder(
      NativeWebRequest request, @Nullable Object target, String name, ResolvableType type)
      throws Exception {
    return checked(binders.createBinder(request, target, name, type));
  }

  /** The form, if a binder made it rather than was given it. */
  @Nullable Object constructedForm() {
    return constructing == null ? null : ObjectUtils.unwrapOptional(constructing.getTarget());
  }

  private WebDataBinder checked(WebDataBinder binder) {
    if (binder.getTarget() == null) {
      constructing = binder;
    } else if (model.isBindingDisabled(binder.getObjectName())) {
      return binder;
    }
    check.accept(binder);
    return binder;
  }
}
