/** The parts of Home Assistant's frontend that the card uses. */

interface EntityState {
  entity_id: string;
  state: string;
  attributes: {
    assumed_state?: boolean;
    commands?: string[];
    device_class?: string;
    faults?: string[];
    friendly_name?: string;
    is_volume_muted?: boolean;
    options?: string[];
    source?: string;
    source_list?: string[];
    supported_features?: number;
    volume_level?: number;
  };
}

interface RegistryEntry {
  entity_id: string;
  platform?: string;
  device_id?: string;
  translation_key?: string;
  name?: string;
  hidden?: boolean;
}

interface Hass {
  states: Record<string, EntityState>;
  entities: Record<string, RegistryEntry>;
  language: string;
  locale: object;
  localize(key: string): string;
  formatEntityState(state: EntityState, value?: string): string;
  formatEntityAttributeValue(state: EntityState, attribute: string, value?: unknown): string;
  callService(domain: string, action: string, data: object): Promise<unknown>;
}

interface Window {
  customCards?: object[];
  customStrategies?: object[];
}
