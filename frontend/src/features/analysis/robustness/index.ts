export const RobustnessPage = () => null;
