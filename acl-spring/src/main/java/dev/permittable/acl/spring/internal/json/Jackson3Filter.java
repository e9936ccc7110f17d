package dev.permittable.acl.spring.internal.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.util.NameTransformer;

/** Has Jackson 3 put each property that could show an entity to the {@link Response}. */
final class Jackson3Filter extends ValueSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final transient Responses responses;

  private Jackson3Filter(Responses responses) {
    this.responses = responses;
  }

  static SimpleModule module(Responses responses) {
    return new SimpleModule(MapperAudit.MODULE)
        .setSerializerModifier(new Jackson3Filter(responses));
  }

  @Override
  public List<BeanPropertyWriter> changeProperties(
      SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
    Map<String, String> attributes = new HashMap<>();
    bean.get()
        .findProperties()
        .forEach(property -> attributes.put(property.getName(), property.getInternalName()));
    writers.replaceAll(
        writer ->
            responses.concern(bean.getBeanClass(), writer.getType().getRawClass())
                ? new Jackson3Writer(
                    writer,
                    new JsonProperty(
                        attributes.getOrDefault(writer.getName(), writer.getName()),
                        writer.getType().getRawClass(),
                        writer::get))
                : writer);
    return writers;
  }

  private final class Jackson3Writer extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;

    private final BeanPropertyWriter plain;
    private final transient JsonProperty property;

    Jackson3Writer(BeanPropertyWriter plain, JsonProperty property) {
      super(plain);
      this.plain = plain;
      this.property = property;
    }

    @Override
    public BeanPropertyWriter rename(NameTransformer names) {
      return new Jackson3Writer(plain.rename(names), property);
    }

    @Override
    public boolean isUnwrapping() {
      return plain.isUnwrapping();
    }

    @Override
    public void assignSerializer(ValueSerializer<Object> serializer) {
      super.assignSerializer(serializer);
      plain.assignSerializer(serializer);
    }

    @Override
    public void assignNullSerializer(ValueSerializer<Object> serializer) {
      super.assignNullSerializer(serializer);
      plain.assignNullSerializer(serializer);
    }

    @Override
    public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context)
        throws Exception {
      JsonProperty.Shown shown = property.in(bean, response(context));
      if (shown.isWhole()) {
        plain.serializeAsProperty(bean, out, context);
      } else if (!shown.isOmitted()
          && !(shown.value() == null && (willSuppressNulls() || isUnwrapping()))) {
        out.writeName(getName());
        write(shown.value(), out, context);
      }
    }

    @Override
    public void serializeAsElement(Object bean, JsonGenerator out, SerializationContext context)
        throws Exception {
      JsonProperty.Shown shown = property.in(bean, response(context));
      if (shown.isWhole()) {
        plain.serializeAsElement(bean, out, context);
      } else {
        write(shown.value(), out, context);
      }
    }

    private void write(@Nullable Object value, JsonGenerator out, SerializationContext context) {
      if (value == null) {
        out.writeNull();
      } else if (getSerializer() != null) {
        getSerializer().serialize(value, out, context);
      } else {
        context
            .findPrimaryPropertySerializer(
                context.constructSpecializedType(getType(), property.classFor(value)), plain)
            .serialize(value, out, context);
      }
    }

    private Response response(SerializationContext context) {
      if (context.getAttribute(Response.class) instanceof Response begun) {
        return begun;
      }
      Response response = responses.begin();
      context.setAttribute(Response.class, response);
      return response;
    }
  }

  static boolean isIn(HttpMessageConverter<?> converter) {
    return ((AbstractJacksonHttpMessageConverter<?>) converter)
        .getMapper().registeredModules().stream()
            .anyMatch(module -> module.getModuleName().equals(MapperAudit.MODULE));
  }
}
