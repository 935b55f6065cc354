import { Extensions, Field, Float } from 'type-graphql';

/**
 * A position in metres along a berth. In the API `position` means order along the quay, so such a
 * field is served with `Metres` after the name that it has in a problem and in a record. An input
 * type must declare it itself, since type-graphql drops the extensions of an inherited input field.
 */
export function MetresField(description: string): PropertyDecorator {
  return (target, property) => {
    const name = `${String(property)}Metres`;
    Field(() => Float, { name, nullable: true, description })(target, property);
    Extensions({ apiName: name })(target, property);
  };
}
